//! Fetches one file, going on where an earlier try stopped.
//!
//! The file grows as `NAME.incomplete`, and gets its name only when it is whole and its size and
//! checksum are right.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use sha2::{Digest, Sha256};
use ureq::http::StatusCode;

use super::{Client, hexadecimal};
use crate::sync::sync_file;
use crate::{Error, Result};

const BUFFER_BYTES: usize = 1 << 16;

/// What to fetch, and what is known of it.
pub struct Transfer<'a> {
    pub address: &'a str,
    /// The file's name, for messages.
    pub name: &'a str,
    /// Where the wanted bytes start, if they are only a part of what is at the address.
    pub offset: Option<u64>,
    pub size: Option<u64>,
    pub sha256: Option<&'a str>,
}

impl Client {
    /// Fetches a file to `destination`. Its bytes count towards the current stage of the progress.
    pub fn fetch(&self, transfer: &Transfer<'_>, destination: &Path) -> Result<()> {
        let Transfer { address, name, offset, size, sha256 } = *transfer;
        let mut partial = destination.as_os_str().to_owned();
        partial.push(".incomplete");
        let partial = PathBuf::from(partial);
        let on_disk = |error| Error::io(&partial, error);

        // Only a checksum can vouch for bytes from an earlier try.
        let earlier = partial.metadata().map_or(0, |about| about.len());
        let can_resume = sha256.is_some() && size.is_some_and(|size| earlier < size);
        let mut have = if can_resume { earlier } else { 0 };
        let start = offset.unwrap_or(0) + have;
        let range = match offset.zip(size) {
            Some((offset, size)) => Some(format!("bytes={start}-{}", (offset + size).max(1) - 1)),
            None => (start > 0).then(|| format!("bytes={start}-")),
        };
        let answer = self.get(address, range.as_deref())?;
        let status = answer.status();
        if !status.is_success() {
            return Err(self.failure(format!("the server answers {status} for {address}")));
        }
        let broke_off = |have: u64, why: &dyn std::fmt::Display| {
            let (subject, megabytes) = (&self.subject, have as f64 / 1e6);
            Error::new(format!(
                "the download of {subject} broke off at {megabytes:.1} MB of {name} ({why})"
            ))
            .with_remedy("Check the network and try again; it goes on from there.")
        };

        let (mut body, mut buffer) = (answer.into_body().into_reader(), vec![0; BUFFER_BYTES]);
        if status != StatusCode::PARTIAL_CONTENT {
            // The server ignored the range, and sends everything from the start.
            have = 0;
            let mut unwanted = body.by_ref().take(offset.unwrap_or(0));
            while unwanted.read(&mut buffer).map_err(|error| broke_off(0, &error))? > 0 {
                self.progress.check()?;
            }
        }
        let mut checksum = Sha256::new();
        let mut out = self.reopen(&partial, have, &mut checksum).map_err(on_disk)?;
        // One byte more than is due shows that a whole file is too long.
        let most = size.map_or(u64::MAX, |size| size - have + u64::from(offset.is_none()));
        let mut body = body.take(most);
        while let count @ 1.. = body.read(&mut buffer).map_err(|error| broke_off(have, &error))? {
            out.write_all(&buffer[..count]).map_err(|error| discard(&partial, on_disk(error)))?;
            checksum.update(&buffer[..count]);
            have += count as u64;
            self.progress.advance(count)?;
        }
        if size.is_some_and(|size| have < size) {
            return Err(broke_off(have, &"the server stopped early"));
        }
        sync_file(&out).map_err(|error| discard(&partial, on_disk(error)))?;
        drop(out);

        if size.is_some_and(|size| have > size)
            || sha256.is_some_and(|due| due != hexadecimal(&checksum.finalize()))
        {
            return Err(discard(&partial, self.damaged(name)));
        }
        fs::rename(&partial, destination).map_err(on_disk)
    }

    /// The error for a file that arrived whole, but is not what was asked for.
    pub fn damaged(&self, name: &str) -> Error {
        Error::new(format!("{name} of {} arrived damaged: its checksum is wrong", self.subject))
            .with_remedy("It was deleted. Try again, and check that no sign-in page is in the way.")
    }

    /// Opens the partial file to go on after its first `kept` bytes, and adds those to the checksum.
    fn reopen(&self, partial: &Path, kept: u64, checksum: &mut Sha256) -> io::Result<File> {
        partial.parent().map_or(Ok(()), fs::create_dir_all)?;
        let mut options = File::options();
        let file = options.read(true).write(true).create(true).truncate(kept == 0).open(partial)?;
        let (mut earlier, mut buffer) = ((&file).take(kept), vec![0; BUFFER_BYTES]);
        while let count @ 1.. = earlier.read(&mut buffer)? {
            checksum.update(&buffer[..count]);
            self.progress.advance(count).map_err(io::Error::other)?;
        }
        Ok(file)
    }
}

/// Deletes a file that is of no use, or fills the disk, and passes on why.
fn discard(partial: &Path, error: Error) -> Error {
    match fs::remove_file(partial) {
        Ok(()) => error,
        Err(_) => error.with_remedy(format!("Delete {} and try again.", partial.display())),
    }
}
