#include "base/console.h"
#include "base/match.h"
#include "base/process.h"
#include "cli/command.h"
#include "design/design.h"

#include <string.h>
#include <unistd.h>

_Noreturn void mem_exhausted(void) {
    process_die("mvlseq: out of memory\n");
}

/* The first is the default. */
static const Command *const commands[] = {
    &run_command,   &info_command,     &why_command,   &follow_command, &init_command,
    &check_command, &mine_command,     &hunt_command,  &merge_command,  &equiv_command,
    &eval_command,  &abstract_command, &forms_command,
};

static const Command *find_command(const char *name) {
    for (size_t i = 0; name && i < COUNT_OF(commands); i++)
        if (strcmp(commands[i]->name, name) == 0)
            return commands[i];
    return NULL;
}

static void describe_program(Text *help) {
    text_add(help,
             "Usage: mvlseq [COMMAND] DESIGN [OPTION]...\n"
             "Simulate a sequential circuit (Verilog files or a .f list; AIGER, BLIF or .bench),\n"
             "and see which input in which cycle gave each signal its value.\n\n"
             "  mvlseq design.v --cycles 1000 --fst out.fst --gtkw out.gtkw\n"
             "  gtkwave out.gtkw\n"
             "  mvlseq why design.v dout@17\n\n"
             "Commands (run is the default; 'mvlseq why --help' has the options of why):\n");
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        text_printf(help, "  %-10s %s\n", commands[i]->name, commands[i]->summary);
}

static ExitStatus show_help(const Command *named, Diags *diags) {
    Text help = {0};
    if (named)
        text_printf(&help, "Usage: mvlseq %s %s [OPTION]...\nTo %s.\n", named->name,
                    named->operands, named->summary);
    else
        describe_program(&help);
    options_describe((named ? named : commands[0])->bit, &help);
    text_add(&help,
             "      --version             show the version\n\n"
             "A GLOB is a name, a bus, a position such as l7, or a pattern with * and ?; or a\n"
             "comma-separated list of those. The exit status is 0 when all is well, 1 when the\n"
             "answer is negative, and 2 on an error. 'man mvlseq' has the rest.\n");
    return console_print(&help, diags) ? EXIT_WELL : EXIT_TROUBLE;
}

static ExitStatus show_version(Diags *diags) {
    Text line = {0};
    text_printf(&line, "%s\n", PACKAGE_STRING);
    return console_print(&line, diags) ? EXIT_WELL : EXIT_TROUBLE;
}

static void reject_command(const char *word, Diags *diags) {
    Guesses guesses = {.word = word};
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        guesses_offer(&guesses, commands[i]->name, strlen(commands[i]->name));
    char *near = guesses_list(&guesses);
    diag_error(diags, NOWHERE, "'%s' is neither a command nor a file", word);
    if (near)
        diag_hint(diags, "did you mean %s?", near);
    free(near);
}

/* Only Verilog comes in several files. */
static bool has_several_sources(const Command *command, bool was_named, const Words *operands) {
    if (!starts_with(command->operands, "DESIGN"))
        return false;
    if (!was_named && !design_is_verilog(operands->at[0]) && access(operands->at[0], F_OK) != 0)
        return false;
    for (size_t i = 0; i < operands->count; i++)
        if (design_is_verilog(operands->at[i]))
            return true;
    return false;
}

static bool lacks_subject(const Command *command, const Words *operands) {
    return starts_with(command->operands, "DESIGN ") && operands->count &&
           design_is_verilog(vec_last(operands)) && access(vec_last(operands), F_OK) == 0;
}

static bool check_operands(const Command *command, bool was_named, const Words *operands,
                           Diags *diags) {
    size_t wanted = 1;
    for (const char *c = command->operands; *c; c++)
        wanted += *c == ' ';
    if (operands->count > wanted &&
        (strstr(command->operands, "...") || has_several_sources(command, was_named, operands)))
        wanted = operands->count;
    if (operands->count == wanted && !lacks_subject(command, operands))
        return true;
    if (operands->count > wanted && !was_named && access(operands->at[0], F_OK) != 0) {
        reject_command(operands->at[0], diags);
        return false;
    }
    if (operands->count > wanted)
        diag_error(diags, NOWHERE, "unexpected argument '%s'", operands->at[wanted]);
    else
        diag_error(diags, NOWHERE, "%s needs %s", command->name, command->operands);
    diag_hint(diags, "usage: mvlseq %s %s [OPTION]...; see 'mvlseq --help'", command->name,
              command->operands);
    return false;
}

static ExitStatus execute(const Command *command, Options *options, Diags *diags) {
    if (starts_with(command->operands, "DESIGN "))
        options->subject = vec_last(&options->operands);
    options->has_two_designs = command->bit == FOR_EQUIV;
    return command->execute(options, diags);
}

static ExitStatus dispatch(char *const *arguments, Diags *diags) {
    if (arguments[0] && strcmp(arguments[0], "help") == 0)
        return show_help(find_command(arguments[1]), diags);
    for (char *const *word = arguments; *word && strcmp(*word, "--") != 0; word++)
        if (strcmp(*word, "--version") == 0)
            return show_version(diags);
    const Command *named = find_command(arguments[0]);
    const Command *command = named ? named : commands[0];
    Options options;
    ExitStatus status = EXIT_TROUBLE;
    if (options_parse(&options, command->bit, command->name, arguments + (named != NULL), diags)) {
        if (option_given(&options, OPTION_HELP))
            status = show_help(named, diags);
        else if (check_operands(command, named, &options.operands, diags))
            status = execute(command, &options, diags);
    }
    options_free(&options);
    return status;
}

int main(int argc, char **argv) {
    process_start();
    Diags diags = {0};
    const ExitStatus status = dispatch(argv + (argc > 0), &diags);
    console_diagnose(&diags);
    return process_finish((int)status);
}
