//! `judge`, `stress`, `bundle` and `explain` in one executable.

fn main() -> std::process::ExitCode {
    suffix_kit_tools::mains::kit()
}
