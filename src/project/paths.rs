//! Converts between the absolute paths held in memory and the relative ones stored in
//! `project.ron`, and guesses where a file is after its neighbours have moved.

use std::path::{Component, Path, PathBuf};

use crate::{Error, Result};

/// The path from the root, with no `..` in it.
pub(super) fn absolute(path: &Path) -> Result<PathBuf> {
    let whole = std::path::absolute(path).map_err(|error| Error::io(path, error))?;
    Ok(resolve(Path::new(""), &whole))
}

/// Where `path` leads from `folder`.
pub(super) fn resolve(folder: &Path, path: &Path) -> PathBuf {
    let mut resolved = PathBuf::new();
    for component in folder.join(path).components() {
        if component != Component::ParentDir {
            resolved.push(component);
            continue;
        }
        if resolved.is_symlink() {
            resolved = resolved.canonicalize().unwrap_or(resolved);
        }
        resolved.pop();
    }
    resolved
}

/// The way from `folder` to a path in or near it, with `/` on every system. A path further off
/// is unlikely to move with the folder, and stays as it is.
pub(super) fn relative(folder: &Path, path: &Path) -> PathBuf {
    let way = folder.ancestors().take(3).enumerate().find_map(|(ups, base)| {
        let down = path.strip_prefix(base).ok()?.iter().map(|name| name.to_str());
        let steps: Option<Vec<_>> = std::iter::repeat_n(Some(".."), ups).chain(down).collect();
        Some(PathBuf::from(steps?.join("/")))
    });
    way.filter(|way| resolve(folder, way) == path).unwrap_or_else(|| path.to_owned())
}

/// Where `path` is if it made the same move as `old`, which is now `new`.
pub(super) fn moved_along(path: &Path, old: &Path, new: &Path) -> Option<PathBuf> {
    let (rest, base) = (old.ancestors().zip(new.ancestors()))
        .find_map(|(old, new)| Some((path.strip_prefix(old).ok()?, new)))?;
    Some(base.components().chain(rest.components()).collect())
}
