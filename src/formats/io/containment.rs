//! Turns a panic in another crate's parser into an error about the file that it was reading.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use crate::{Error, Result};

thread_local! {
    static IS_CONTAINED: Cell<bool> = const { Cell::new(false) };
}

/// Runs `read`. If it panics, nothing is printed, and the error says that the file is damaged.
pub fn contained<T>(read: impl FnOnce() -> Result<T>) -> Result<T> {
    static QUIET_HOOK: Once = Once::new();
    QUIET_HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !IS_CONTAINED.get() {
                usual(info);
            }
        }));
    });
    let outer = IS_CONTAINED.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(read));
    IS_CONTAINED.set(outer);
    outcome.unwrap_or_else(|payload| {
        Err(payload.downcast::<Error>().map(|error| *error).unwrap_or_else(|payload| {
            let text = payload.downcast_ref::<String>().map(String::as_str);
            let cause =
                text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no cause given");
            Error::new(format!("it is damaged, and its reader gave up ({cause})"))
                .with_remedy("Open it in the program that made it, and save it again.")
        }))
    })
}

/// Leaves the innermost [`contained`] call with `error`, from a callback that cannot return one.
pub fn escape(error: Error) -> ! {
    panic::resume_unwind(Box::new(error))
}
