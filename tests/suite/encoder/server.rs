//! The test server as a stand-in for the hub.

use counterterm::internals::methods::encoder::Hub;

pub use crate::server::{Fault, Server, checksum};

impl Server {
    /// Serves one tiny model under any name, from the folder `model`. Faults strike its weights.
    pub fn start() -> Self {
        let server = Self::serving("model", "model.safetensors");
        super::tiny::write(&server.folder.path().join("model"), &[("brake", "Bremse")], 0.0);
        server
    }

    /// The hub as a client sees it whose cache is the folder `cache`.
    pub fn hub(&self) -> Hub {
        let (endpoint, cache) = (self.endpoint.clone(), self.folder.path().join("cache"));
        Hub { endpoint, cache, ..Hub::from_variables(|_| None) }
    }
}
