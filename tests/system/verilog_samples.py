"""Designs that several tests read."""

ACC = """\
module acc(input clk, rst, load, add, input [7:0] din, output reg [7:0] sum);
  reg [7:0] held;
  wire [7:0] next = sum + held;
  always @(posedge clk) begin
    if (load) held <= din;
    if (rst) sum <= 0;
    else if (add) sum <= next;
  end
endmodule
"""
