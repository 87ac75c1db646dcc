use lpc_runtime::support::Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator::new("tour.c");

fn main() -> std::process::ExitCode {
    keep::tour::run_main()
}
