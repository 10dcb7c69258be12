// A testbench for pipeline.v, whose dump mvlseq can take as its stimulus:
//
//     iverilog -o tb pipeline_tb.sv pipeline.v && vvp -n tb
//     mvlseq pipeline.v --stimulus run.vcd
`timescale 1ns / 1ns
module tb;
    reg clk = 0, rst = 1, stall = 0;
    reg [3:0] din = 0;
    wire [3:0] dout;

    pipeline dut (.clk(clk), .rst(rst), .stall(stall), .din(din), .dout(dout));

    always #5 clk = !clk;
    always @(posedge clk) begin
        rst <= 0;
        din <= din + 1;
        stall <= din % 4 == 3;
    end

    initial begin
        $dumpfile("run.vcd");
        $dumpvars(0, tb);
        #200 $finish;
    end
endmodule
