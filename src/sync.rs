//! Waits until a file is on disk, as far as its drive can promise that.
//!
//! Some drives, network shares among them, answer that syncing is unsupported. That is no failure of
//! the write, so a weaker sync is tried, and then none, as SQLite does. Any other answer is a failure.

use std::fs::{File, Metadata};
use std::io;
use std::path::Path;

fn is_unsupported(error: &io::Error) -> bool {
    // These have no kind of their own: ENOTTY and macOS's ENOTSUP, and on Windows
    // ERROR_INVALID_FUNCTION and ERROR_NOT_SUPPORTED.
    let codes: &[i32] = match () {
        () if cfg!(windows) => &[1, 50],
        () if cfg!(target_vendor = "apple") => &[25, 45],
        () => &[25],
    };
    matches!(error.kind(), io::ErrorKind::Unsupported | io::ErrorKind::InvalidInput)
        || error.raw_os_error().is_some_and(|code| codes.contains(&code))
}

/// The plain `fsync`. On macOS the standard library offers only the stronger `F_FULLFSYNC`.
#[cfg(unix)]
#[allow(unsafe_code, reason = "the standard library has no such call on macOS")]
fn plain_sync(file: &File) -> io::Result<()> {
    use std::ffi::c_int;
    use std::os::fd::AsRawFd;
    // SAFETY: this is the signature in POSIX, and the call takes no pointer.
    unsafe extern "C" {
        safe fn fsync(descriptor: c_int) -> c_int;
    }
    if fsync(file.as_raw_fd()) == 0 { Ok(()) } else { Err(io::Error::last_os_error()) }
}

#[cfg(not(unix))]
fn plain_sync(file: &File) -> io::Result<()> {
    file.sync_all()
}

/// Returns once the file's bytes are on disk, or its drive has said that it cannot tell.
pub fn sync_file(file: &File) -> io::Result<()> {
    match file.sync_all() {
        Err(error) if is_unsupported(&error) => plain_sync(file)
            .or_else(|error| if is_unsupported(&error) { Ok(()) } else { Err(error) }),
        synced => synced,
    }
}

/// Tries to make a renaming in a folder durable. The file has been replaced whatever comes of this,
/// so there is no failure to report.
pub fn sync_folder(folder: &Path) {
    if cfg!(unix) {
        File::open(folder).and_then(|folder| sync_file(&folder)).ok();
    }
}

/// Gives a new file the permissions of the one that it stands for, unless its drive keeps none. The
/// same drives that cannot sync often refuse this, even to the file's owner.
pub fn copy_permissions(model: &Metadata, file: &File) -> io::Result<()> {
    let is_refusal = |error: &io::Error| {
        is_unsupported(error) || error.kind() == io::ErrorKind::PermissionDenied
    };
    let copied = file.set_permissions(model.permissions());
    copied.or_else(|error| if is_refusal(&error) { Ok(()) } else { Err(error) })
}

/// Whether the drive answers that this file or folder cannot be synced at all. Closing a file drops
/// the process's locks on it, so never ask this of a database.
pub fn is_unsyncable(path: &Path) -> bool {
    // Windows syncs only what is open for writing.
    let opened = File::options().read(true).write(cfg!(windows)).open(path);
    opened.is_ok_and(|file| plain_sync(&file).is_err_and(|error| is_unsupported(&error)))
}
