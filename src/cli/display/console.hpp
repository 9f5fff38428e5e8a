#pragma once

#include <string>
#include <string_view>

namespace mtsp::cli {

/// Writes to standard output.
void print(std::string_view text);

/// Each writes one line to standard error, in place of any status line.
void note(std::string_view text);
void warn(std::string_view text);
void print_error(std::string_view text);

/// Whether standard error ends on a terminal, if need be by way of mpirun.
bool progress_reaches_terminal();
/// The present width of that terminal.
int terminal_columns();
/// Draws over the last status line of a terminal; empty text takes it away.
void show_status(std::string_view text);

/// A length as people read it: two decimals, or six digits when it is small.
std::string length_text(double length);
std::string duration_text(double seconds);
/// "1 rank", "2 ranks".
std::string count_text(long long count, std::string_view noun);

}  // namespace mtsp::cli
