//! The one error type: a cause, with the file, the place and the remedy where they are known.

use std::fmt;
use std::io;
use std::path::{Path, PathBuf};

/// The result of anything in Counterterm that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What kind of failure an [`Error`] is, for callers that react to some of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The work was cancelled through its [`Progress`](crate::Progress).
    Cancelled,
    /// A file or folder does not exist.
    NotFound,
    /// The reader of standard output went away.
    ClosedPipe,
    /// A project's decision log cannot be read.
    Damaged,
    /// Another program held a project's decision log for too long.
    Busy,
    /// Anything else. The message says what.
    Other,
}

/// A failure, worded for the person who has to mend it.
#[derive(Clone, Debug, thiserror::Error)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: ErrorKind,
    file: Option<PathBuf>,
    place: Option<String>,
    cause: String,
    remedy: Option<String>,
}

impl Error {
    /// An error whose `cause` is a lower-case clause with no full stop.
    pub(crate) fn new(cause: impl fmt::Display) -> Self {
        Self(Box::new(Details {
            kind: ErrorKind::Other,
            file: None,
            place: None,
            cause: cause.to_string(),
            remedy: None,
        }))
    }

    pub(crate) fn cancelled() -> Self {
        Self::new("cancelled").of_kind(ErrorKind::Cancelled)
    }

    /// An operating system's error on `path`.
    pub(crate) fn io(path: impl AsRef<Path>, error: io::Error) -> Self {
        Self::from(error).in_file(path)
    }

    pub(crate) fn of_kind(mut self, kind: ErrorKind) -> Self {
        self.0.kind = kind;
        self
    }

    /// Names the file, unless a deeper caller has named one already.
    pub(crate) fn in_file(mut self, path: impl AsRef<Path>) -> Self {
        self.0.file.get_or_insert_with(|| path.as_ref().to_owned());
        self
    }

    /// Names the line, counted from 1.
    pub(crate) fn at_line(self, line: u64) -> Self {
        self.at(format!("line {line}"))
    }

    /// Names a place such as `sheet Terms, row 4`, unless a deeper caller has named one already.
    pub(crate) fn at(mut self, place: impl Into<String>) -> Self {
        self.0.place.get_or_insert_with(|| place.into());
        self
    }

    /// Adds what to do about it, as whole sentences.
    pub(crate) fn with_remedy(mut self, remedy: impl Into<String>) -> Self {
        self.0.remedy = Some(remedy.into());
        self
    }

    /// The kind of failure.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The file at fault, if there is one.
    pub fn file(&self) -> Option<&Path> {
        self.0.file.as_deref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { file, place, cause, remedy, .. } = &*self.0;
        match (file, place) {
            (Some(file), Some(place)) => write!(f, "{}, {place}: ", file.display())?,
            (Some(file), None) => write!(f, "{}: ", file.display())?,
            (None, Some(place)) => write!(f, "{place}: ")?,
            (None, None) => {}
        }
        write!(f, "{}.", cause.trim_end_matches('.'))?;
        remedy.iter().try_for_each(|remedy| write!(f, " {remedy}"))
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        // Our own errors pass through `Read` and `Write` adapters inside an `io::Error`.
        let error = match error.downcast::<Self>() {
            Ok(ours) => return ours,
            Err(error) => error,
        };
        match error.kind() {
            io::ErrorKind::NotFound => Self::new("there is no such file or folder")
                .of_kind(ErrorKind::NotFound)
                .with_remedy("Check the path."),
            io::ErrorKind::BrokenPipe => Self::new(error).of_kind(ErrorKind::ClosedPipe),
            // Windows also denies access to a file that a spreadsheet or an editor has open.
            io::ErrorKind::PermissionDenied if cfg!(windows) => Self::new("access is denied")
                .with_remedy(
                    "Close it in other programs, change its permissions, or choose another place.",
                ),
            io::ErrorKind::PermissionDenied | io::ErrorKind::ReadOnlyFilesystem => {
                Self::new("access is denied")
                    .with_remedy("Change its permissions, or choose another place.")
            }
            io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => {
                Self::new("the disk is full").with_remedy("Free some space and try again.")
            }
            _ => Self::new(error),
        }
    }
}
