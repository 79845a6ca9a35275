//! Fetches a model's files into the hub's cache, laid out as the hub's own clients lay it out.
//!
//! A file grows as `blobs/TAG.incomplete`, and gets its name only when it is whole and its
//! checksum is right. `refs/main`, by which a model is found, is written last.

use std::fs::{self, File, TryLockError};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use sha2::{Digest, Sha256};
use ureq::Agent;
use ureq::http::StatusCode;
use ureq::tls::{PemItem, RootCerts, TlsConfig, parse_pem};

use super::model::{CONFIG, FILES, RECOMMENDED};
use super::{Hub, bert};
use crate::{Error, Progress, Result};

const PAUSE: Duration = Duration::from_millis(50);
const MOST_REDIRECTS: usize = 5;

/// A file as the hub describes it.
struct Listing {
    url: String,
    commit: String,
    /// Its name in the cache. For a large file, its SHA-256.
    tag: String,
    size: Option<u64>,
}

struct Download {
    hub: Hub,
    name: String,
    agent: Agent,
    progress: Progress,
}

/// Runs on a thread of its own, so that Cancel does not wait for a silent server.
pub fn download(hub: &Hub, name: &str, progress: &Progress) -> Result<()> {
    if hub.offline {
        let cause = format!("the model {name} is not on this machine, and HF_HUB_OFFLINE is set");
        return Err(Error::new(cause).with_remedy("Unset it, or name a folder with the model."));
    }
    progress.stage("Asking the hub", 0)?;
    let (hub, name, agent) = (hub.clone(), name.to_owned(), agent(hub)?);
    let download = Download { hub, name, agent, progress: progress.clone() };
    let (sender, receiver) = mpsc::channel();
    std::thread::Builder::new().spawn(move || sender.send(download.run()))?;
    loop {
        match receiver.recv_timeout(PAUSE) {
            Ok(outcome) => return outcome,
            Err(RecvTimeoutError::Timeout) => progress.check()?,
            Err(error) => return Err(Error::new(format!("the download failed: {error}"))),
        }
    }
}

fn agent(hub: &Hub) -> Result<Agent> {
    let mut tls = TlsConfig::builder();
    if let Some(path) = &hub.certificates {
        let unreadable = |error| {
            Error::io(path, error).with_remedy("Correct SSL_CERT_FILE or REQUESTS_CA_BUNDLE.")
        };
        let pem = fs::read(path).map_err(unreadable)?;
        let certificates = parse_pem(&pem).filter_map(|item| match item {
            Ok(PemItem::Certificate(certificate)) => Some(certificate),
            _ => None,
        });
        tls = tls.root_certs(RootCerts::from(certificates));
    }
    let config = Agent::config_builder()
        .tls_config(tls.build())
        .user_agent(concat!("counterterm/", env!("CARGO_PKG_VERSION")))
        .accept_encoding("identity")
        .http_status_as_error(false)
        .timeout_resolve(Some(hub.patience))
        .timeout_connect(Some(hub.patience))
        .timeout_per_read(Some(hub.patience));
    Ok(config.build().new_agent())
}

impl Download {
    fn run(&self) -> Result<()> {
        let repository = self.hub.repository(&self.name);
        let mut commit = String::new();
        for file in FILES {
            let listing = self.listing(file)?;
            if file == CONFIG {
                commit.clone_from(&listing.commit);
            }
            let place = repository.join("snapshots").join(&commit).join(file);
            let blob = repository.join("blobs").join(&listing.tag);
            let _turn = self.wait_for_turn(&repository, &listing.tag)?;
            if !place.is_file() {
                if !blob.is_file() {
                    self.fetch(file, &listing, &blob)?;
                }
                link(&blob, &listing.tag, &place).map_err(|error| Error::io(&place, error))?;
            }
            // A model that cannot run is refused before its weights are fetched.
            if file == CONFIG {
                bert::read_config(&place)?;
            }
        }
        let reference = repository.join("refs/main");
        create_folder_of(&reference).map_err(|error| Error::io(&reference, error))?;
        crate::formats::atomic_write(&reference, |out| Ok(out.write_all(commit.as_bytes())?))
    }

    fn authorised<B>(&self, request: ureq::RequestBuilder<B>) -> ureq::RequestBuilder<B> {
        match &self.hub.token {
            Some(token) => request.header("authorization", format!("Bearer {token}")),
            None => request,
        }
    }

    fn listing(&self, file: &str) -> Result<Listing> {
        let mut url = format!("{}/{}/resolve/main/{file}", self.hub.endpoint, self.name);
        for _ in 0..MOST_REDIRECTS {
            let request = self.agent.head(&url).config().max_redirects(0).build();
            let answer = self.authorised(request).call().map_err(|e| self.unreachable(e))?;
            let header = |name: &str| answer.headers().get(name)?.to_str().ok();
            let redirected = answer.status().is_redirection();
            // The hub describes a large file itself, and then points to another host for it.
            if let Some(path) = header("location").filter(|to| redirected && to.starts_with('/')) {
                url = format!("{}{path}", self.hub.endpoint);
                continue;
            }
            if !redirected {
                self.check_status(file, answer.status())?;
            }
            let hash = |text: &str| {
                let text = text.trim_start_matches("W/").trim_matches('"');
                let is_hash = !text.is_empty() && text.bytes().all(|b| b.is_ascii_hexdigit());
                is_hash.then(|| text.to_ascii_lowercase())
            };
            let tag = header("x-linked-etag").or_else(|| header("etag")).and_then(hash);
            let Some((commit, tag)) = header("x-repo-commit").and_then(hash).zip(tag) else {
                break;
            };
            let size = header("x-linked-size").or(header("content-length").filter(|_| !redirected));
            return Ok(Listing { url, commit, tag, size: size.and_then(|size| size.parse().ok()) });
        }
        Err(Error::new(format!("{} does not answer as the hub does", self.hub.endpoint))
            .with_remedy("Check HF_ENDPOINT, and whether the network wants you to sign in first."))
    }

    fn check_status(&self, file: &str, status: StatusCode) -> Result<()> {
        let name = &self.name;
        let (cause, remedy) = match status.as_u16() {
            200..300 => return Ok(()),
            404 if file != CONFIG => (
                format!("the model {name} has no {file}"),
                format!("Only {} are read. Try {}.", FILES.join(", "), RECOMMENDED.name),
            ),
            401 | 403 | 404 => (
                format!("{name} is no folder here, and no model that the hub offers ({status})"),
                "Check the name or the path. A private model needs HF_TOKEN.".to_owned(),
            ),
            _ => (format!("the hub answers {status} for {name}"), "Try again later.".to_owned()),
        };
        Err(Error::new(cause).with_remedy(remedy))
    }

    fn unreachable(&self, error: ureq::Error) -> Error {
        let Self { name, hub, .. } = self;
        Error::new(format!(
            "{name} cannot be downloaded, as {} is out of reach ({error})",
            hub.endpoint
        ))
        .with_remedy("Check the network and any proxy, or name a folder that holds the model.")
    }

    /// Takes the lock that the hub's clients take for a file.
    fn wait_for_turn(&self, repository: &Path, tag: &str) -> Result<File> {
        let folder = self.hub.cache.join(".locks").join(repository.file_name().unwrap_or_default());
        let path = folder.join(format!("{tag}.lock"));
        let file = open_to_append(&path).map_err(|error| Error::io(&path, error))?;
        // Where the file system has no locks, the checksum still guards the result.
        while let Err(TryLockError::WouldBlock) = file.try_lock() {
            self.progress.stage("Waiting for another download", 0)?;
            std::thread::sleep(PAUSE);
        }
        Ok(file)
    }

    /// Fetches what an earlier try left out, checks the whole, and names it `blob`.
    fn fetch(&self, file: &str, listing: &Listing, blob: &Path) -> Result<()> {
        let partial = blob.with_extension("incomplete");
        let on_disk = |error| Error::io(&partial, error);
        let mut out = open_to_append(&partial).map_err(on_disk)?;
        let mut have = out.metadata().map_err(on_disk)?.len();
        // Only a checksum can vouch for bytes from an earlier try.
        let has_checksum = listing.tag.len() == 64;
        let mut request = self.authorised(self.agent.get(&listing.url));
        if has_checksum && have > 0 && listing.size.is_some_and(|size| have < size) {
            request = request.header("range", format!("bytes={have}-"));
        }
        let answer = request.call().map_err(|error| self.unreachable(error))?;
        self.check_status(file, answer.status())?;
        if answer.status() != StatusCode::PARTIAL_CONTENT && have > 0 {
            (out, have) = (File::create(&partial).map_err(on_disk)?, 0);
        }

        let size = listing.size.unwrap_or(0);
        self.progress.stage(format!("Downloading {file}"), size as usize)?;
        self.progress.advance(have as usize)?;
        let broke_off = |have: u64, why: &dyn std::fmt::Display| {
            let (name, megabytes) = (&self.name, have / 1_000_000);
            Error::new(format!(
                "the download of {name} broke off at {megabytes} MB of {file} ({why})"
            ))
            .with_remedy("Check the network and try again; it goes on from there.")
        };
        let (mut body, mut buffer) = (answer.into_body().into_reader(), vec![0; 1 << 16]);
        loop {
            let count = body.read(&mut buffer).map_err(|error| broke_off(have, &error))?;
            if count == 0 {
                break;
            }
            out.write_all(&buffer[..count]).map_err(|error| discard(&partial, on_disk(error)))?;
            have += count as u64;
            self.progress.advance(count)?;
        }
        if have < size {
            return Err(broke_off(have, &"the server stopped early"));
        }
        out.sync_all().map_err(|error| discard(&partial, on_disk(error)))?;
        drop(out);

        let too_long = listing.size.is_some_and(|size| have > size);
        if too_long || has_checksum && self.checksum(&partial)? != listing.tag {
            let error = Error::new(format!("{file} of {} arrived damaged", self.name));
            return Err(discard(&partial, error.with_remedy("It was deleted. Try again.")));
        }
        fs::rename(&partial, blob).map_err(on_disk)
    }

    fn checksum(&self, path: &Path) -> Result<String> {
        let failed = |error| Error::io(path, error);
        let mut file = File::open(path).map_err(failed)?;
        let size = file.metadata().map_err(failed)?.len();
        self.progress.stage("Checking the download", size as usize)?;
        let (mut sum, mut buffer) = (Sha256::new(), vec![0; 1 << 16]);
        while let count @ 1.. = file.read(&mut buffer).map_err(failed)? {
            sum.update(&buffer[..count]);
            self.progress.advance(count)?;
        }
        Ok(sum.finalize().iter().map(|byte| format!("{byte:02x}")).collect())
    }
}

/// Deletes a file that is of no use, or fills the disk, and passes on why.
fn discard(partial: &Path, error: Error) -> Error {
    match fs::remove_file(partial) {
        Ok(()) => error,
        Err(_) => error.with_remedy(format!("Delete {} and try again.", partial.display())),
    }
}

fn create_folder_of(path: &Path) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)
}

fn open_to_append(path: &Path) -> io::Result<File> {
    create_folder_of(path)?;
    File::options().create(true).append(true).open(path)
}

/// Makes a blob appear in a snapshot: by a link, or where there are none, by moving it there.
fn link(blob: &Path, tag: &str, place: &Path) -> io::Result<()> {
    #[cfg(unix)]
    use std::os::unix::fs::symlink;
    #[cfg(windows)]
    use std::os::windows::fs::symlink_file as symlink;

    create_folder_of(place)?;
    if place.is_symlink() {
        fs::remove_file(place)?;
    }
    let target: PathBuf = ["..", "..", "blobs", tag].iter().collect();
    symlink(target, place).or_else(|_| fs::rename(blob, place))
}
