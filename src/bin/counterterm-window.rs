//! The same program as `counterterm`, for the Start menu of Windows: it opens no console.

#![windows_subsystem = "windows"]

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    counterterm::run_program()
}
