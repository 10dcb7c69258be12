// A small RV32I processor with its memory and a program, for the benchmarks. An instruction takes
// three cycles, or four if it loads. The program adds `sensor` to each word of a table in turn, and
// puts the sum of the words on `result`.
module cpu (
    input             clk,
    input             rst,
    input      [31:0] sensor,
    output reg [31:0] result
);
    localparam [1:0] FETCH = 0, DECODE = 1, EXECUTE = 2, LOAD = 3;
    localparam [6:0] LUI = 7'h37, AUIPC = 7'h17, JAL = 7'h6f, JALR = 7'h67, BRANCH = 7'h63,
                     LW = 7'h03, SW = 7'h23, IMMEDIATE = 7'h13, REGISTER = 7'h33;

    reg [1:0]  state;
    reg [31:0] pc, instruction, a, b, immediate, loaded;
    reg [31:0] registers [0:31];
    reg [31:0] memory [0:63];

    integer i;
    initial begin
        for (i = 0; i < 32; i = i + 1) registers[i] = 0;
        for (i = 0; i < 64; i = i + 1) memory[i] = 0;
        memory[0] = 32'h08000093;  // start: li   x1, 128
        memory[1] = 32'h10002103;  // next:  lw   x2, 256(x0)
        memory[2] = 32'h0000a183;  //        lw   x3, 0(x1)
        memory[3] = 32'h002181b3;  //        add  x3, x3, x2
        memory[4] = 32'h0030a023;  //        sw   x3, 0(x1)
        memory[5] = 32'h00320233;  //        add  x4, x4, x3
        memory[6] = 32'h00408093;  //        addi x1, x1, 4
        memory[7] = 32'h1000f293;  //        andi x5, x1, 256
        memory[8] = 32'hfe0282e3;  //        beqz x5, next
        memory[9] = 32'h10402023;  //        sw   x4, 256(x0)
        memory[10] = 32'hfd9ff06f; //        j    start
    end

    wire [6:0]  opcode = instruction[6:0];
    wire [4:0]  rd = instruction[11:7];
    wire [2:0]  funct = instruction[14:12];
    wire [31:0] operand = opcode == REGISTER || opcode == BRANCH ? b : immediate;
    wire [31:0] address = a + immediate;
    wire [31:0] word = memory[state == FETCH ? pc[7:2] : address[7:2]];
    wire        less = $signed(a) < $signed(operand);
    wire        below = a < operand;
    wire        taken = (funct[2] ? (funct[1] ? below : less) : a == b) ^ funct[0];
    wire signed [32:0] shifted = $signed({instruction[30] & a[31], a}) >>> operand[4:0];

    reg [31:0] value;
    always @* begin
        case (funct)
            0: value = opcode == REGISTER && instruction[30] ? a - operand : a + operand;
            1: value = a << operand[4:0];
            2: value = {31'b0, less};
            3: value = {31'b0, below};
            4: value = a ^ operand;
            5: value = shifted[31:0];
            6: value = a | operand;
            7: value = a & operand;
        endcase
        case (opcode)
            LUI:       value = immediate;
            AUIPC:     value = pc + immediate;
            JAL, JALR: value = pc + 4;
            LW:        value = loaded;
            default:   ;
        endcase
    end

    wire writes = state == LOAD || (state == EXECUTE && opcode != BRANCH && opcode != SW && opcode != LW);

    always @(posedge clk) begin
        if (!rst && writes && rd != 0)
            registers[rd] <= value;
        if (rst) begin
            state <= FETCH;
            pc <= 0;
            result <= 0;
        end else case (state)
            FETCH: begin
                instruction <= word;
                state <= DECODE;
            end
            DECODE: begin
                a <= registers[instruction[19:15]];
                b <= registers[instruction[24:20]];
                case (opcode)
                    LUI, AUIPC: immediate <= {instruction[31:12], 12'b0};
                    JAL:     immediate <= {{12{instruction[31]}}, instruction[19:12], instruction[20], instruction[30:21], 1'b0};
                    BRANCH:  immediate <= {{20{instruction[31]}}, instruction[7], instruction[30:25], instruction[11:8], 1'b0};
                    SW:      immediate <= {{20{instruction[31]}}, instruction[31:25], instruction[11:7]};
                    default: immediate <= {{20{instruction[31]}}, instruction[31:20]};
                endcase
                state <= EXECUTE;
            end
            EXECUTE: begin
                if (opcode == JALR)
                    pc <= {address[31:1], 1'b0};
                else
                    pc <= pc + (opcode == JAL || (opcode == BRANCH && taken) ? immediate : 32'd4);
                if (opcode == SW && address[8])
                    result <= b;
                else if (opcode == SW)
                    memory[address[7:2]] <= b;
                loaded <= address[8] ? sensor : word;
                state <= opcode == LW ? LOAD : FETCH;
            end
            LOAD: state <= FETCH;
        endcase
    end
endmodule
