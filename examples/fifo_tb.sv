// Pushes 1, 2, 3, ... into fifo.v for as long as it is not full, and then expects them back.
//
//     iverilog -g2012 -o fifo_tb fifo_tb.sv fifo.v && vvp fifo_tb
//
// It fails, because of the bug in fifo.v, and leaves the dump fifo.vcd.
`timescale 1ns / 1ns
module tb;
    reg        clk = 0, push = 0, pop = 0;
    reg  [3:0] din = 0;
    wire [3:0] dout;
    wire       empty, full;

    fifo dut (.*);

    always #5 clk = !clk;

    initial begin
        $dumpfile("fifo.vcd");
        $dumpvars(0, dut);
        @(negedge clk);
        while (!full) begin
            push = 1;
            din = din + 1;
            @(negedge clk);
        end
        push = 0;
        pop = 1;
        for (int expected = 1; expected <= 4; expected++) begin
            #1 if (dout !== expected)
                $display("at %0t ns: got %0d, expected %0d", $time, dout, expected);
            @(negedge clk);
        end
        $finish;
    end
endmodule
