//! The `lcdsim` program.

fn main() -> std::process::ExitCode {
    lcdsim::unstable::main()
}
