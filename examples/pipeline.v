// A three-stage pipeline that stands still while `stall` is high.
//
//     mvlseq pipeline.v --reset rst --clock clk --age --fst out.fst --gtkw out.gtkw
//
// Under each stage the waveform shows the cycle in which its word came in at `din`. The age of
// `dout` is 3, plus the stalls that the word met on its way.
module pipeline (
    input            clk,
    input      [3:0] din,
    input            stall,
    input            rst,
    output reg [3:0] dout
);
    reg [3:0] stage1, stage2;

    always @(posedge clk)
        if (rst) begin
            stage1 <= 0;
            stage2 <= 0;
            dout   <= 0;
        end else if (!stall) begin
            stage1 <= din;
            stage2 <= stage1;
            dout   <= stage2;
        end
endmodule
