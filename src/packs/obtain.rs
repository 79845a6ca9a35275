//! Gets a pack's source files: an entry and an origin in, paths of verified files out.
//!
//! Every file must have the catalogue's checksum, wherever it comes from. Of a zip archive only the
//! wanted member is downloaded, by a range request.

use std::fs;
use std::io::{Read, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use flate2::read::DeflateDecoder;

use super::catalogue::{CatalogueEntry, PinnedFile};
use crate::download::{self, Client, Network, Transfer, sha256};
use crate::formats::{atomic_write, create_folder};
use crate::{Error, Progress, Result};

const WITHOUT_NETWORK: &str = "Check the network and any proxy, and try again. Without a network, \
    save the files on another machine with `counterterm packs download`, and install from that \
    folder.";

/// Where source files come from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The addresses in the catalogue.
    Makers,
    /// The address of a folder that holds the files under their makers' names.
    Mirror(String),
    /// A folder on this machine that does.
    Folder(PathBuf),
}

impl FromStr for Origin {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Ok(match text.starts_with("http://") || text.starts_with("https://") {
            true => Self::Mirror(text.trim_end_matches('/').to_owned()),
            false => Self::Folder(text.into()),
        })
    }
}

/// A pinned file, and where its verified copy is.
pub struct Obtained<'a> {
    pub file: &'a PinnedFile,
    pub path: PathBuf,
}

/// Finds an entry's files in a folder, or downloads them into `downloads`.
pub fn obtain<'a>(
    entry: &'a CatalogueEntry,
    origin: &Origin,
    network: &Network,
    downloads: &Path,
    progress: &Progress,
) -> Result<Vec<Obtained<'a>>> {
    let mirror = match origin {
        Origin::Folder(folder) => return find_in(folder, entry, progress),
        Origin::Mirror(address) => Some(address.clone()),
        Origin::Makers => None,
    };
    let subject = format!("the {} pack", entry.language.name());
    let client = Client::new(network, subject.clone(), WITHOUT_NETWORK, progress)?;
    let (wanted, folder, watched) = (entry.clone(), downloads.to_owned(), progress.clone());
    download::cancellable(progress, move || {
        // A cancelled download may still be waiting for its server.
        let _turn = download::lock(&folder.join(".download.lock"), &watched)?;
        watched.stage(format!("Downloading {subject}"), wanted.bytes() as usize)?;
        for file in &wanted.files {
            let path = folder.join(&file.name);
            if fs::read(&path).is_ok_and(|bytes| sha256(&bytes) == file.sha256) {
                watched.advance(file.size as usize)?;
            } else {
                fetch(&client, file, mirror.as_deref(), &path)?;
            }
        }
        Ok(())
    })?;
    let obtained = |file: &'a PinnedFile| Obtained { file, path: downloads.join(&file.name) };
    Ok(entry.files.iter().map(obtained).collect())
}

/// Downloads an entry's files into a folder, from which another machine can install the pack.
pub fn save_source_files(
    entry: &CatalogueEntry,
    network: &Network,
    folder: &Path,
    progress: &Progress,
) -> Result<()> {
    create_folder(folder)?;
    obtain(entry, &Origin::Makers, network, folder, progress).map(drop)
}

fn fetch(client: &Client, file: &PinnedFile, mirror: Option<&str>, path: &Path) -> Result<()> {
    let mirrored = mirror.map(|mirror| format!("{mirror}/{}", file.name));
    let whole = Transfer {
        address: mirrored.as_ref().unwrap_or(&file.address),
        name: &file.name,
        offset: None,
        size: Some(file.size),
        sha256: Some(&file.sha256),
    };
    let Some(Range { start, end }) = file.in_zip.clone().filter(|_| mirror.is_none()) else {
        return client.fetch(&whole, path);
    };
    let deflated_path = path.with_extension("deflated");
    let size = Some(end.saturating_sub(start));
    client.fetch(&Transfer { offset: Some(start), size, sha256: None, ..whole }, &deflated_path)?;
    let on_disk = |error| Error::io(&deflated_path, error);
    let deflated = fs::read(&deflated_path).map_err(on_disk)?;
    fs::remove_file(&deflated_path).map_err(on_disk)?;
    let mut bytes = Vec::new();
    let inflated = DeflateDecoder::new(&deflated[..]).take(file.size + 1).read_to_end(&mut bytes);
    if inflated.is_err() || sha256(&bytes) != file.sha256 {
        return Err(client.damaged(&file.name));
    }
    atomic_write(path, |out| Ok(out.write_all(&bytes)?))
}

/// Looks for each file in a folder, and then in the folders directly within it.
fn find_in<'a>(
    folder: &Path,
    entry: &'a CatalogueEntry,
    progress: &Progress,
) -> Result<Vec<Obtained<'a>>> {
    let language = entry.language;
    if folder.is_file() {
        return Err((Error::new("it is a file").in_file(folder))
            .with_remedy("Name the folder that holds the pack's files."));
    }
    let items = fs::read_dir(folder).map_err(|error| Error::io(folder, error))?;
    let mut folders: Vec<PathBuf> = items.flatten().map(|item| item.path()).collect();
    folders.sort_unstable();
    folders.insert(0, folder.to_owned());
    let remedy = format!(
        "On a machine with a network, `counterterm packs download {language} --to FOLDER` saves the \
         right files."
    );
    progress.stage(format!("Checking the {} files", language.name()), entry.bytes() as usize)?;
    let (mut found, mut missing) = (Vec::new(), Vec::new());
    for file in &entry.files {
        let mut places = folders.iter().map(|folder| folder.join(&file.name));
        match places.find(|path| path.is_file()) {
            Some(path) => {
                verify(file, &path).map_err(|error| error.in_file(&path).with_remedy(&remedy))?;
                found.push(Obtained { file, path });
            }
            None => missing.push(file),
        }
        progress.advance(file.size as usize)?;
    }
    let needed: Vec<&str> = missing.iter().filter(|f| !f.optional).map(|f| &*f.name).collect();
    if !needed.is_empty() {
        let more = if needed.len() > 4 { " and more" } else { "" };
        let names = needed[..needed.len().min(4)].join(", ");
        let cause = format!("it lacks {names}{more} for the {} pack", language.name());
        return Err(Error::new(cause).in_file(folder).with_remedy(remedy));
    }
    for file in missing {
        let (name, part) = (language.name(), entry.credit_of(file).part.name());
        progress.warn(format!("The folder lacks {}, so the {name} pack has no {part}.", file.name));
    }
    Ok(found)
}

fn verify(file: &PinnedFile, path: &Path) -> Result<()> {
    let bytes = fs::read(path)?;
    let checksum = sha256(&bytes);
    if checksum == file.sha256 || file.patched_sha256.as_ref() == Some(&checksum) {
        return Ok(());
    }
    let (size, due) = (bytes.len() as u64, file.size);
    Err(Error::new(match size < due {
        true => format!("its checksum is wrong: it is cut short, at {size} of {due} bytes"),
        false => "its checksum is wrong: it is damaged, or another version".to_owned(),
    }))
}
