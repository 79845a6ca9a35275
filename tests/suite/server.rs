//! A web server on the loopback interface, which serves a folder and can fail as a network does.
//!
//! Under `/files/` it is a plain server. Under any other path it answers as the Hugging Face hub
//! does, and `/moved/` and `/relative/` first redirect to there.

use std::io::{BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::path::Path;
use std::sync::{Arc, Mutex};

use sha2::{Digest, Sha256};
use tempfile::TempDir;

/// What goes wrong with the one file that is prone to faults.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Fault {
    #[default]
    None,
    BreaksOff,
    Corrupts,
    /// Sends half, and then nothing until the client leaves.
    Stalls,
    /// Sends the whole file, whichever part was asked for.
    IgnoresRanges,
}

#[derive(Default)]
struct Record {
    fault: Fault,
    /// Each as `GET model.safetensors 120`, with the first byte that was asked for.
    requests: Vec<String>,
}

pub struct Server {
    record: Arc<Mutex<Record>>,
    /// Holds the served folder, and whatever else a test needs.
    pub folder: TempDir,
    pub endpoint: String,
}

pub fn checksum(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

impl Server {
    /// Serves the subfolder `served`, in which `faulty` is the file that is prone to faults.
    pub fn serving(served: &str, faulty: &'static str) -> Self {
        let (folder, listener) =
            (tempfile::tempdir().unwrap(), TcpListener::bind("127.0.0.1:0").unwrap());
        let (served, record) = (folder.path().join(served), Arc::<Mutex<Record>>::default());
        let (endpoint, shared) =
            (format!("http://{}", listener.local_addr().unwrap()), record.clone());
        std::thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                let (served, record) = (served.clone(), shared.clone());
                std::thread::spawn(move || answer(&stream, &served, faulty, &record));
            }
        });
        Self { record, folder, endpoint }
    }

    pub fn fail(&self, fault: Fault) {
        self.record.lock().unwrap().fault = fault;
    }

    pub fn requests(&self) -> Vec<String> {
        self.record.lock().unwrap().requests.clone()
    }
}

fn answer(
    mut stream: &TcpStream,
    served: &Path,
    faulty: &str,
    record: &Mutex<Record>,
) -> std::io::Result<()> {
    let mut lines = BufReader::new(stream).lines().map_while(Result::ok);
    let head: Vec<String> = lines.by_ref().take_while(|line| !line.is_empty()).collect();
    let [verb, path, _] = head[0].split(' ').collect::<Vec<_>>()[..] else { panic!("{head:?}") };
    let header = |name: &str| head.iter().find_map(|line| line.strip_prefix(name));
    let host = header("host: ").unwrap();
    let mut reply = |head: &str| write!(stream, "HTTP/1.1 {head}\r\nconnection: close\r\n\r\n");
    let absolute = path.strip_prefix("/moved").map(|rest| format!("http://{host}{rest}"));
    if let Some(location) = absolute.as_deref().or(path.strip_prefix("/relative")) {
        return reply(&format!("307 Moved\r\nlocation: {location}\r\ncontent-length: 0"));
    }

    let plain = path.strip_prefix("/files/");
    let file = plain.unwrap_or_else(|| path.split_once("/resolve/main/").unwrap().1);
    let fault = if file == faulty { record.lock().unwrap().fault } else { Fault::None };
    let range = header("range: bytes=").filter(|_| fault != Fault::IgnoresRanges);
    let (from, last) = range.and_then(|range| range.split_once('-')).unwrap_or(("0", ""));
    let from: usize = from.parse().unwrap();
    record.lock().unwrap().requests.push(format!("{verb} {file} {from}"));
    let Ok(mut bytes) = std::fs::read(served.join(file)) else {
        return reply("404 Not Found\r\ncontent-length: 0");
    };
    // Like the hub, it describes a file and points elsewhere for it.
    if plain.is_none() {
        let (tag, size) = (checksum(&bytes), bytes.len());
        return reply(&format!(
            "302 Found\r\nlocation: http://{host}/files/{file}\r\nx-repo-commit: c0ffee\r\n\
             x-linked-etag: \"{tag}\"\r\nx-linked-size: {size}\r\ncontent-length: 0"
        ));
    }
    let end = last.parse().map_or(bytes.len(), |last: usize| last + 1);
    let status = if range.is_some() { "206 Partial Content" } else { "200 OK" };
    reply(&format!("{status}\r\ncontent-length: {}", end - from))?;
    bytes.truncate(end);
    match fault {
        Fault::None | Fault::IgnoresRanges => {}
        Fault::Corrupts => bytes[(from + end) / 2] ^= 1,
        Fault::BreaksOff | Fault::Stalls => bytes.truncate(end / 2),
    }
    stream.write_all(&bytes[from..])?;
    if fault == Fault::Stalls {
        lines.next();
    }
    Ok(())
}
