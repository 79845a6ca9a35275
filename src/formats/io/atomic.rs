//! Atomic writing: a file is written beside its place and renamed once it is on disk, so that a
//! failure leaves the older one whole.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::Path;

use crate::sync::{copy_permissions, sync_file, sync_folder};
use crate::{Error, ErrorKind, Result};

/// Lets `write` fill a file beside `path`, and renames it to `path` once it is on disk.
pub fn atomic_write<T>(
    path: &Path,
    write: impl FnOnce(&mut BufWriter<&File>) -> Result<T>,
) -> Result<T> {
    let fill = |file: &File| -> Result<T> {
        let mut out = BufWriter::with_capacity(1 << 16, file);
        let value = write(&mut out)?;
        out.flush()?;
        Ok(value)
    };
    let replace = || -> Result<T> {
        let older = fs::metadata(path).ok();
        match &older {
            Some(older) if older.is_dir() => {
                return Err(Error::new("it is a folder").with_remedy("Name a file in it."));
            }
            // A pipe or a device such as /dev/stdout cannot be replaced.
            Some(older) if !older.is_file() => {
                return fill(&File::options().write(true).open(path)?);
            }
            Some(older) if older.permissions().readonly() => {
                return Err(std::io::Error::from(std::io::ErrorKind::PermissionDenied).into());
            }
            _ => {}
        }
        // A link stays a link: the file that it points to is replaced.
        // Nothing else is canonicalised, since some drives of Windows cannot do that.
        let is_link = older.is_some() && path.is_symlink();
        let path = if is_link { path.canonicalize()? } else { std::path::absolute(path)? };
        let folder = path.parent().unwrap_or(&path);
        let create = |name: &Path| File::options().write(true).create_new(true).open(name);
        let temporary = tempfile::Builder::new().prefix(".counterterm-").make_in(folder, create)?;
        if let Some(older) = older {
            copy_permissions(&older, temporary.as_file())?;
        }
        let value = fill(temporary.as_file())?;
        sync_file(temporary.as_file())?;
        temporary.persist(&path).map_err(|failure| failure.error)?;
        sync_folder(folder);
        Ok(value)
    };
    replace().map_err(|error| match error.kind() {
        ErrorKind::NotFound if error.file().is_none() => {
            error.with_remedy("Create its folder first.").in_file(path)
        }
        _ => error.in_file(path),
    })
}

/// Makes a folder that the user named, and those above it, unless it is there.
pub fn create_folder(folder: &Path) -> Result<()> {
    if let Some(file) = folder.ancestors().find(|path| path.is_file()) {
        let error = Error::new("it is a file, where a folder is needed").in_file(file);
        return Err(error.with_remedy("Give the folder another name."));
    }
    std::fs::create_dir_all(folder).map_err(|error| Error::io(folder, error))
}

/// Refuses to write to `path` if it is one of the files that are `needed`.
pub fn refuse_to_overwrite<P: AsRef<Path>>(
    path: &Path,
    needed: impl IntoIterator<Item = P>,
) -> Result<()> {
    let Ok(real) = path.canonicalize() else { return Ok(()) };
    if needed
        .into_iter()
        .any(|other| other.as_ref().canonicalize().is_ok_and(|other| other == real))
    {
        let error = Error::new("Counterterm needs this file, and would overwrite it");
        return Err(error.in_file(path).with_remedy("Choose another name."));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_leaves_the_older_file_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("terms.tsv");
        atomic_write(&path, |out| Ok(out.write_all(b"older")?)).unwrap();
        let failed = atomic_write(&path, |out| {
            out.write_all(&[b'x'; 100_000])?;
            Err::<(), _>(std::io::Error::from(std::io::ErrorKind::StorageFull).into())
        });
        assert!(failed.unwrap_err().to_string().contains("terms.tsv: the disk is full"));
        assert_eq!(fs::read(&path).unwrap(), b"older");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
