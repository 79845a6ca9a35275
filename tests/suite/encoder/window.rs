//! The encoder's switch in Corpus, and what Review says of it.

use std::path::Path;

use counterterm::internals::app::Action;
use counterterm::internals::methods::encoder::EncoderModel;
use counterterm::internals::project::Project;

use super::server::{Fault, Server};
use super::{knowing_model, text};
use crate::support::counterterm;
use crate::window::Window;

const SWITCH: &str = "Consult a pretrained model";

/// A small project in Corpus, in a window whose hub is the server.
fn window(server: &Server, encoder: Option<EncoderModel>) -> Window {
    let folder: &Path = server.folder.path();
    counterterm(folder).args(["new", "p"]).args(text(folder)).assert().success();
    let mut project = Project::open(&folder.join("p")).unwrap();
    project.settings.encoder = encoder;
    project.save().unwrap();
    let mut window = Window::open(&project.folder);
    window.harness.set_size(egui::vec2(1024.0, 1200.0));
    window.harness.state_mut().state.hub = server.hub();
    window.apply(Action::Show("Corpus"));
    window
}

#[test]
fn the_switch_tells_and_asks_before_it_downloads() {
    let server = Server::start();
    let mut window = window(&server, None);
    window.expect("480 MB, Apache 2.0 licence, 50 languages, English and German among them");
    window.click(SWITCH).expect("Download it?").click("Do without");
    assert!(!window.shows("Download it?") && server.requests().is_empty());

    server.fail(Fault::BreaksOff);
    window.click(SWITCH).click("Download 480 MB").expect("broke off");
    assert_eq!(window.work().settings().encoder, None);
    server.fail(Fault::None);
    window.click("Download 480 MB");
    assert_eq!(window.work().settings().encoder, Some(EncoderModel::recommended()));
    window.click(SWITCH);
    assert_eq!(window.work().settings().encoder, None);
}

#[test]
fn review_says_what_the_candidates_rest_on() {
    let server = Server::start();
    let model = server.folder.path().join("knowing");
    knowing_model(&model);
    let mut window = window(&server, Some(EncoderModel::Folder(model)));
    window.apply(Action::Show("Review")).expect("Rests on").expect("rests on the corpus alone");
    window.apply(Action::Show("Evaluate")).expect("Without the encoder");
}
