//! The `counterterm` program. On Windows it is a console program, so that a shell waits for it,
//! gets its exit status and can redirect it.

/// A draft is millions of small allocations, made and freed on several threads.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    counterterm::run_program()
}
