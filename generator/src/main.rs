//! `swancert`: certificates of Swan's number for Bianchi groups.

#[global_allocator]
static ALLOCATOR: swancert::Allocator = swancert::Allocator;

fn main() -> std::process::ExitCode {
    swancert::run_command_line()
}
