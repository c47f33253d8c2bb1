//! `swancert`: certificates of Swan's number for Bianchi groups.

fn main() -> std::process::ExitCode {
    swancert::run_command_line()
}
