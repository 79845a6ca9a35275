//! The program's only use of the network: an address in, a verified file out.
//!
//! The encoder's models and the language packs both come through it. [`Network`] holds what the
//! environment says of proxies and certificates, a [`Client`] makes requests and follows redirects,
//! and [`Client::fetch`] resumes, checks and names a file. Nothing here starts unasked.

mod client;
mod network;
mod transfer;

use std::fs::{self, File, TryLockError};
use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

pub use client::{Client, is_same_origin, redirect_target};
pub use network::Network;
use sha2::{Digest, Sha256};
pub use transfer::Transfer;

use crate::{Error, Progress, Result};

const PAUSE: Duration = Duration::from_millis(50);

/// Runs `work` on a thread of its own, so that Cancel does not wait for a silent server.
pub fn cancellable<T: Send + 'static>(
    progress: &Progress,
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    let (sender, receiver) = mpsc::channel();
    std::thread::Builder::new().spawn(move || sender.send(work()).is_ok())?;
    loop {
        match receiver.recv_timeout(PAUSE) {
            Ok(outcome) => return outcome,
            Err(RecvTimeoutError::Timeout) => progress.check()?,
            Err(error) => return Err(Error::new(format!("the download failed: {error}"))),
        }
    }
}

/// Waits until no other process or thread holds the lock file, and holds it until it is dropped.
pub fn lock(path: &Path, progress: &Progress) -> Result<File> {
    // Windows refuses to lock a file that is open only for appending.
    let open = || {
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        File::options().read(true).write(true).create(true).truncate(false).open(path)
    };
    let file = open().map_err(|error| Error::io(path, error))?;
    // Where the file system has no locks, the checksums still guard the result.
    while let Err(TryLockError::WouldBlock) = file.try_lock() {
        progress.stage("Waiting for another download", 0)?;
        std::thread::sleep(PAUSE);
    }
    Ok(file)
}

/// The SHA-256 of some bytes, in lower-case hexadecimal.
pub fn sha256(bytes: &[u8]) -> String {
    hexadecimal(&Sha256::digest(bytes))
}

fn hexadecimal(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}
