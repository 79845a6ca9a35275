//! Downloads, and all that can go wrong with them.

use std::fs;
use std::io::{Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use counterterm::internals::methods::encoder::{Encoder, EncoderModel, Hub};
use counterterm::{ErrorKind, Progress};

use super::server::{Fault, Server, checksum};
use super::text;
use crate::support::{counterterm, failure};

fn model() -> EncoderModel {
    EncoderModel::Hub("owner/tiny".into())
}

/// The message of a download that must fail, and leave nothing that passes for a model.
fn refusal(hub: &Hub) -> String {
    let message = hub.fetch(&model(), &Progress::new()).unwrap_err().to_string();
    assert!(model().needs_download(hub) && Encoder::open(&model(), hub, None).is_err());
    message
}

fn fetches(hub: &Hub) {
    hub.fetch(&model(), &Progress::new()).unwrap();
    Encoder::open(&model(), hub, None).unwrap().embed(&["brake"], &Progress::new()).unwrap();
}

#[test]
fn an_interrupted_download_goes_on_where_it_stopped_and_is_never_repeated() {
    let server = Server::start();
    server.fail(Fault::BreaksOff);
    assert!(refusal(&server.hub()).contains("broke off"));
    server.fail(Fault::None);
    fetches(&server.hub());
    let size = server.folder.path().join("model/model.safetensors").metadata().unwrap().len();
    let requests = server.requests();
    assert_eq!(requests.last().unwrap(), &format!("GET model.safetensors {}", size / 2));
    fetches(&server.hub());
    assert_eq!(server.requests(), requests);
    assert!(server.hub().cache.join("models--owner--tiny/snapshots/c0ffee/config.json").is_file());
}

#[test]
fn an_endpoint_may_have_a_path_and_redirect_to_a_whole_address_or_to_a_path() {
    for path in ["moved", "relative", "moved/relative/mirror"] {
        let server = Server::start();
        fetches(&Hub { endpoint: format!("{}/{path}", server.endpoint), ..server.hub() });
    }
}

#[test]
fn a_models_pooling_is_fetched_with_it_and_honoured_or_refused() {
    let served = |pooling: &str| {
        let server = Server::start();
        let folder = server.folder.path().join("model/1_Pooling");
        fs::create_dir(&folder).unwrap();
        fs::write(folder.join("config.json"), format!(r#"{{"pooling_mode_{pooling}": true}}"#))
            .unwrap();
        server
    };
    let [by_mean, by_first] = ["mean_tokens", "cls_token"].map(|pooling| {
        let server = served(pooling);
        fetches(&server.hub());
        let encoder = Encoder::open(&model(), &server.hub(), None).unwrap();
        encoder.embed(&["brake dog"], &Progress::new()).unwrap()
    });
    assert_ne!(by_mean, by_first);

    let server = served("lasttoken");
    assert!(refusal(&server.hub()).contains("pooling [\"lasttoken\"] is not supported"));
    assert!(server.requests().iter().all(|request| request.contains("config.json")));
}

#[test]
fn a_damaged_download_is_thrown_away() {
    let server = Server::start();
    server.fail(Fault::Corrupts);
    assert!(refusal(&server.hub()).contains("arrived damaged"));
    server.fail(Fault::None);
    fetches(&server.hub());
}

#[test]
fn cancel_does_not_wait_for_a_silent_server() {
    let (server, progress) = (Server::start(), Progress::new());
    server.fail(Fault::Stalls);
    let (hub, watched) = (server.hub(), progress.clone());
    let download = std::thread::spawn(move || hub.fetch(&model(), &watched));
    let is_halfway =
        |(stage, done): (String, Option<f32>)| stage.contains("safetensors") && done > Some(0.4);
    while !is_halfway(progress.status()) && !download.is_finished() {
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
    progress.cancel();
    assert_eq!(download.join().unwrap().unwrap_err().kind(), ErrorKind::Cancelled);
    assert!(model().needs_download(&server.hub()));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_named() {
    let server = Server::start();
    let tag = checksum(&fs::read(server.folder.path().join("model/model.safetensors")).unwrap());
    let blobs = server.hub().cache.join("models--owner--tiny/blobs");
    fs::create_dir_all(&blobs).unwrap();
    std::os::unix::fs::symlink("/dev/full", blobs.join(format!("{tag}.incomplete"))).unwrap();
    assert!(refusal(&server.hub()).contains("the disk is full"));
    fetches(&server.hub());
}

#[test]
fn no_network_and_the_offline_switch_are_explained() {
    let server = Server::start();
    let mute = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let endpoint = format!("http://{}", mute.local_addr().unwrap());
    let mut hub = Hub { endpoint, ..server.hub() };
    hub.network.timeout = std::time::Duration::from_millis(100);
    assert!(refusal(&hub).contains("out of reach"));
    assert!(refusal(&Hub { offline: true, ..server.hub() }).contains("HF_HUB_OFFLINE"));
    assert!(server.requests().is_empty());
}

#[test]
fn an_unfit_model_is_refused_before_its_weights_are_fetched() {
    let server = Server::start();
    let served = server.folder.path().join("model");
    fs::write(served.join("config.json"), r#"{"model_type": "gpt2"}"#).unwrap();
    assert!(refusal(&server.hub()).contains("architecture is gpt2"));
    assert!(server.requests().iter().all(|request| request.contains("config.json")));

    let server = Server::start();
    fs::remove_file(server.folder.path().join("model/model.safetensors")).unwrap();
    assert!(refusal(&server.hub()).contains("has no model.safetensors"));
}

#[test]
fn a_project_downloads_its_model_only_when_told_to() {
    let server = Server::start();
    let folder = server.folder.path();
    let run = |arguments: &[&str]| {
        let mut command = counterterm(folder);
        command.env("HF_ENDPOINT", &server.endpoint).env("HF_HUB_CACHE", server.hub().cache);
        command.env_remove("HF_HUB_OFFLINE").env_remove("HF_TOKEN").args(arguments);
        command
    };
    run(&["new", "p"]).args(text(folder)).assert().success();
    let settings = fs::read_to_string(folder.join("p/project.ron")).unwrap();
    let named = settings.replacen("seed:", "encoder: Hub(\"owner/tiny\"), seed:", 1);
    fs::write(folder.join("p/project.ron"), named).unwrap();
    assert!(failure(&mut run(&["build", "p"])).contains("owner/tiny is not on this machine"));
    run(&["decide", "p", "accept", "dog", "Hund"]).assert().success();
    assert!(server.requests().is_empty());
    run(&["build", "p", "--encoder", "owner/tiny"]).assert().success();
    run(&["build", "p"]).assert().success();
}

/// A SOCKS 5 proxy on the loopback interface that asks for no password, and leads to `server`.
/// Returns its address and the number of connections that it has carried.
fn socks_proxy(server: &Server) -> (String, Arc<AtomicUsize>) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = format!("socks5://{}", listener.local_addr().unwrap());
    let (upstream, carried) =
        (server.endpoint.replace("http://", ""), Arc::<AtomicUsize>::default());
    let counter = carried.clone();
    std::thread::spawn(move || {
        for mut client in listener.incoming().flatten() {
            let (mut greeting, mut request) = ([0; 2], [0; 10]);
            client.read_exact(&mut greeting).unwrap();
            client.read_exact(&mut vec![0; greeting[1].into()]).unwrap();
            client.write_all(&[5, 0]).unwrap();
            client.read_exact(&mut request).unwrap();
            client.write_all(&[5, 0, 0, 1, 0, 0, 0, 0, 0, 0]).unwrap();
            counter.fetch_add(1, Ordering::SeqCst);
            let server = TcpStream::connect(&upstream).unwrap();
            for [from, to] in [[&client, &server], [&server, &client]] {
                let [mut from, mut to] = [from, to].map(|stream| stream.try_clone().unwrap());
                std::thread::spawn(move || {
                    std::io::copy(&mut from, &mut to).ok();
                    to.shutdown(Shutdown::Write).ok();
                });
            }
        }
    });
    (address, carried)
}

#[test]
fn a_socks_proxy_carries_every_request() {
    let server = Server::start();
    let (address, carried) = socks_proxy(&server);
    let Hub { network, .. } =
        Hub::from_variables(|name| (name == "ALL_PROXY").then(|| (&address).into()));
    fetches(&Hub { network, ..server.hub() });
    assert!(carried.load(Ordering::SeqCst) >= server.requests().len().max(1));
}
