//! Standard input, which the path `-` names.
//!
//! Telling an input's language or using it for a pivot reads it more than once. So it is first copied
//! to a temporary file without a name, and each reader has its own place in that file.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;
use std::sync::{LazyLock, Mutex, PoisonError};

use crate::{Error, Result};

/// No corpus holds more text than this, so an endless stream is refused here.
const MOST_BYTES: u64 = 8 << 30;

static COPY: LazyLock<Result<Mutex<File>>> = LazyLock::new(|| {
    let mut file = tempfile::tempfile()?;
    if io::copy(&mut io::stdin().take(MOST_BYTES), &mut file)? == MOST_BYTES {
        return Err(
            Error::new("standard input has more than 8 GB").with_remedy("Use a part of it.")
        );
    }
    Ok(Mutex::new(file))
});

pub fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// The number of bytes in a file, for a progress bar. That of standard input is not known.
pub fn size_of_input(path: &Path) -> Result<usize> {
    if is_standard_input(path) {
        return Ok(0);
    }
    Ok(path.metadata().map_err(|error| Error::io(path, error))?.len() as usize)
}

/// Reads standard input from its start.
pub struct StandardInput {
    copy: &'static Mutex<File>,
    offset: u64,
}

impl StandardInput {
    pub fn open() -> Result<Self> {
        Ok(Self { copy: COPY.as_ref().map_err(Error::clone)?, offset: 0 })
    }
}

impl Read for StandardInput {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut file = self.copy.lock().unwrap_or_else(PoisonError::into_inner);
        file.seek(SeekFrom::Start(self.offset))?;
        let count = file.read(buffer)?;
        self.offset += count as u64;
        Ok(count)
    }
}
