//! The `lcdsim` program.

fn main() -> std::process::ExitCode {
    lcdsim::internal::main()
}
