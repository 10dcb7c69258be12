/* Containers, random numbers and the input stream. */
#include "support.h"

#include "base/input.h"
#include "base/intmap.h"
#include "base/match.h"
#include "base/random.h"

#include <fnmatch.h>
#include <string.h>
#include <unistd.h>

/* The published test vector of SplitMix64. */
TEST(random_numbers_are_splitmix64) {
    assert_int_equal(random_at(1234567, 0), UINT64_C(6457827717110365317));
    assert_int_equal(random_at(1234567, 1), UINT64_C(3203168211198807973));
    assert_int_equal(random_at(1234567, 2), UINT64_C(9817491932198370423));
}

TEST(a_shuffle_is_a_fair_permutation_with_an_inverse) {
    for (uint32_t count = 1; count < 300; count++)
        for (uint32_t item = 0; item < count; item++) {
            const uint32_t place = random_shuffle(count, count, item);
            assert_in_range(place, 0, count - 1);
            assert_int_equal(random_unshuffle(count, count, place), item);
        }
    unsigned first_places[5] = {0};
    for (uint64_t key = 0; key < 10000; key++)
        first_places[random_shuffle(random_at(1, key), 5, 0)]++;
    for (size_t i = 0; i < COUNT_OF(first_places); i++)
        assert_in_range(first_places[i], 1800, 2200);
}

TEST(globs_equal_fnmatch_without_brackets) {
    Dice dice = {1, 0};
    for (int i = 0; i < 50000; i++) {
        char pattern[8] = {0};
        char name[8] = {0};
        for (uint32_t k = roll(&dice, 8); k-- > 0;)
            pattern[k] = "ab*?"[roll(&dice, 4)];
        for (uint32_t k = roll(&dice, 8); k-- > 0;)
            name[k] = "ab"[roll(&dice, 2)];
        assert_int_equal(glob_matches(pattern, name, strlen(name)), fnmatch(pattern, name, 0) == 0);
    }
    assert_true(glob_matches("a[*]", "a[12]", 5));
    assert_false(glob_matches("a[12]", "a1", 2));
}

TEST(maps_keep_what_they_are_given_as_they_grow) {
    Names names = {0};
    IntMap map = {0};
    for (int pass = 0; pass < 2; pass++) {
        for (uint32_t i = 0; i < 5000; i++) {
            char *name = string_printf("%u", i);
            assert_int_equal(names_find(&names, name), pass ? i : NO_NAME);
            assert_int_equal(names_add(&names, name), i);
            assert_string_equal(names_get(&names, i), name);
            assert_int_equal(*intmap_at(&map, i << 16), pass ? i + 1 : 0);
            *intmap_at(&map, i << 16) = i + 1;
            free(name);
        }
    }
    names_free(&names);
    intmap_free(&map);
}

TEST(a_spool_larger_than_its_memory_reads_back_in_any_order) {
    const uint64_t count = 400000;
    Spool spool = {0};
    Diags diags = {0};
    Dice dice = {2, 0};
    for (uint64_t i = 0; i < count; i++)
        assert_true(spool_append(&spool, &i, sizeof i, &diags));
    assert_non_null(spool.file);
    for (uint64_t tried = 0; tried < count + 50; tried++) {
        const uint64_t i = tried < count ? tried : roll(&dice, count);
        assert_memory_equal(spool_read(&spool, i * sizeof i, sizeof i, &diags), &i, sizeof i);
    }
    spool_free(&spool);
}

static void check_lines(const char *bytes, size_t length, const char *expected) {
    char *path = temporary_file(bytes, length);
    Diags diags = {0};
    Input *input = input_open(path, &diags);
    Text lines = {0};
    for (const char *line; (line = input_line(input));)
        text_printf(&lines, "%s|", line);
    assert_true(input_finish(input));
    assert_string_equal(text_string(&lines), expected);
    vec_free(&lines);
    input_close(input);
    unlink(path);
    free(path);
}

#define LINES(literal, expected) check_lines((literal), sizeof(literal) - 1, (expected))

TEST(lines_arrive_as_utf8_however_they_were_saved) {
    LINES("a\r\nb\rc\n\nd", "a|b|c||d|");
    LINES("\xef\xbb\xbfz\n", "z|");
    LINES("caf\xe9\ncaf\xc3\xa9\n", "caf\xc3\xa9|caf\xc3\xa9|");
    LINES("\xed\xa0\x80", "\xc3\xad\xc2\xa0\xc2\x80|");
    LINES("\xff\xfez\0\r\0\n\0\x3d\xd8\x00\xde", "z|\xf0\x9f\x98\x80|");
    LINES("\xfe\xff\0z\0\n\0\xe9", "z|\xc3\xa9|");
    LINES("y\0z\0", "yz|");
}

TEST(a_line_end_may_straddle_two_reads) {
    for (int length = 65533; length < 65538; length++) {
        char *bytes = string_printf("%*s\r\nb", length, "a");
        char *expected = string_printf("%*s|b|", length, "a");
        check_lines(bytes, strlen(bytes), expected);
        free(bytes);
        free(expected);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_numbers_are_splitmix64),
        cmocka_unit_test(a_shuffle_is_a_fair_permutation_with_an_inverse),
        cmocka_unit_test(globs_equal_fnmatch_without_brackets),
        cmocka_unit_test(maps_keep_what_they_are_given_as_they_grow),
        cmocka_unit_test(a_spool_larger_than_its_memory_reads_back_in_any_order),
        cmocka_unit_test(lines_arrive_as_utf8_however_they_were_saved),
        cmocka_unit_test(a_line_end_may_straddle_two_reads),
    };
    return RUN_TESTS(tests);
}
