// An accumulator that adds a sample in every fourth cycle. One register misses its reset.
//
//     mvlseq missed_reset.v --reset rst:2
//
// `sum` is reset, and yet ends as x. The summary traces that x to `timer.phase` at power-up.
module divider (
    input  clk,
    input  rst,
    output reg pulse
);
    reg [1:0] phase;

    always @(posedge clk) begin
        phase <= phase + 1;  // The bug: `rst` should clear this too.
        pulse <= rst ? 0 : phase == 3;
    end
endmodule

module missed_reset (
    input            clk,
    input      [3:0] sample,
    input            rst,
    output reg [5:0] sum
);
    wire tick;
    divider timer (.clk(clk), .rst(rst), .pulse(tick));

    always @(posedge clk)
        if (rst)
            sum <= 0;
        else if (tick)
            sum <= sum + sample;
endmodule
