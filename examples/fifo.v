// A FIFO of four words with a planted bug, which its assertion catches.
//
//     mvlseq fifo.v --seed 3 --clock clk --fst out.fst --gtkw out.gtkw
//
// The run exits with status 1, and the waveform opens at the cycle of the failure.
module fifo (
    input        clk,
    input  [3:0] din,
    input        push,
    input        pop,
    output [3:0] dout,
    output       empty,
    output reg   full = 0
);
    reg [3:0] mem [0:3];
    reg [1:0] head = 0, tail = 0;
    reg [2:0] count = 0;

    wire write = push && !full;
    wire read  = pop && !empty;

    assign empty = count == 0;
    assign dout  = mem[head];

    always @(posedge clk) begin
        if (write) begin
            mem[tail] <= din;
            tail <= tail + 1;
        end
        if (read)
            head <= head + 1;
        count <= count + write - read;
        full  <= count == 4;  // The bug: this is the old count, so `full` rises a cycle late.
    end

    always @* assert (count <= 4);
endmodule
