//! A stand-in for the hub on the loopback interface, which can fail as a network does.

use std::io::{BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::path::Path;
use std::sync::{Arc, Mutex};

use counterterm::internals::methods::encoder::Hub;
use sha2::{Digest, Sha256};
use tempfile::TempDir;

/// What goes wrong with the weights.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Fault {
    #[default]
    None,
    BreaksOff,
    Corrupts,
    /// Sends half, and then nothing until the client leaves.
    Stalls,
}

#[derive(Default)]
pub struct Record {
    pub fault: Fault,
    /// Each as `GET model.safetensors 120`, with the first byte that was asked for.
    pub requests: Vec<String>,
}

pub struct Server {
    pub record: Arc<Mutex<Record>>,
    /// Holds the served `model` and the client's `cache`.
    pub folder: TempDir,
    pub endpoint: String,
}

pub fn checksum(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

impl Server {
    /// Serves one tiny model under any name.
    pub fn start() -> Self {
        let (folder, listener) =
            (tempfile::tempdir().unwrap(), TcpListener::bind("127.0.0.1:0").unwrap());
        let (model, record) = (folder.path().join("model"), Arc::<Mutex<Record>>::default());
        super::tiny::write(&model, &[("brake", "Bremse")], 0.0);
        let (endpoint, shared) =
            (format!("http://{}", listener.local_addr().unwrap()), record.clone());
        std::thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                let (model, record) = (model.clone(), shared.clone());
                std::thread::spawn(move || answer(&stream, &model, &record));
            }
        });
        Self { record, folder, endpoint }
    }

    pub fn hub(&self) -> Hub {
        let (endpoint, cache) = (self.endpoint.clone(), self.folder.path().join("cache"));
        Hub { endpoint, cache, ..Hub::from_variables(|_| None) }
    }

    pub fn fail(&self, fault: Fault) {
        self.record.lock().unwrap().fault = fault;
    }

    pub fn requests(&self) -> Vec<String> {
        self.record.lock().unwrap().requests.clone()
    }
}

fn answer(mut stream: &TcpStream, model: &Path, record: &Mutex<Record>) -> std::io::Result<()> {
    let mut lines = BufReader::new(stream).lines().map_while(Result::ok);
    let head: Vec<String> = lines.by_ref().take_while(|line| !line.is_empty()).collect();
    let [verb, path, _] = head[0].split(' ').collect::<Vec<_>>()[..] else { panic!("{head:?}") };
    let file = path.rsplit('/').next().unwrap();
    let range =
        |line: &String| line.strip_prefix("range: bytes=")?.trim_end_matches('-').parse().ok();
    let from: usize = head.iter().find_map(range).unwrap_or(0);
    record.lock().unwrap().requests.push(format!("{verb} {file} {from}"));
    let mut reply = |head: &str| write!(stream, "HTTP/1.1 {head}\r\nconnection: close\r\n\r\n");
    let Ok(mut bytes) = std::fs::read(model.join(file)) else {
        return reply("404 Not Found\r\ncontent-length: 0");
    };
    let (tag, size) = (checksum(&bytes), bytes.len());
    // Like the hub, it describes a file and points elsewhere for it.
    if !path.starts_with("/store/") {
        let host = head.iter().find_map(|line| line.strip_prefix("host: ")).unwrap();
        return reply(&format!(
            "302 Found\r\nlocation: http://{host}/store/{file}\r\nx-repo-commit: c0ffee\r\n\
             x-linked-etag: \"{tag}\"\r\nx-linked-size: {size}\r\ncontent-length: 0"
        ));
    }
    let status = if from > 0 { "206 Partial Content" } else { "200 OK" };
    reply(&format!("{status}\r\ncontent-length: {}", size - from))?;
    let fault =
        if file == "model.safetensors" { record.lock().unwrap().fault } else { Fault::None };
    match fault {
        Fault::None => {}
        Fault::Corrupts => bytes[size - 1] ^= 1,
        Fault::BreaksOff | Fault::Stalls => bytes.truncate(size / 2),
    }
    stream.write_all(&bytes[from..])?;
    if fault == Fault::Stalls {
        lines.next();
    }
    Ok(())
}
