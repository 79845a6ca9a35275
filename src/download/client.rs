//! Makes HTTP requests and follows their redirects.
//!
//! Redirects are followed here and not by `ureq`, so that each address gets its own proxy, and a
//! token goes only to the host that it is for.

use fluent_uri::{Uri, UriRef};
use ureq::http::Response;
use ureq::{Agent, Body, RequestBuilder};

use super::Network;
use crate::{Error, Progress, Result};

/// Requests on behalf of one piece of work.
pub struct Client {
    agent: Agent,
    network: Network,
    /// What is being downloaded, for messages: `the German pack`.
    pub(super) subject: String,
    /// What a person can do when no server answers.
    remedy: &'static str,
    credential: Option<Credential>,
    pub(super) progress: Progress,
}

struct Credential {
    address: String,
    token: String,
}

impl Client {
    pub const MOST_REDIRECTS: usize = 8;

    pub fn new(
        network: &Network,
        subject: String,
        remedy: &'static str,
        progress: &Progress,
    ) -> Result<Self> {
        let config = Agent::config_builder()
            .tls_config(network.tls()?)
            .proxy(None)
            .user_agent(concat!("counterterm/", env!("CARGO_PKG_VERSION")))
            .accept_encoding("identity")
            .http_status_as_error(false)
            .max_redirects(0)
            .timeout_resolve(Some(network.timeout))
            .timeout_connect(Some(network.timeout))
            .timeout_per_read(Some(network.timeout));
        let (agent, network) = (config.build().new_agent(), network.clone());
        Ok(Self { agent, network, subject, remedy, credential: None, progress: progress.clone() })
    }

    /// Sends a bearer token to the host of `address`, and to no other.
    pub fn with_token(self, address: &str, token: Option<String>) -> Self {
        let credential = token.map(|token| Credential { address: address.to_owned(), token });
        Self { credential, ..self }
    }

    /// The headers of an address. A redirect is not followed.
    pub fn head(&self, address: &str) -> Result<Response<Body>> {
        self.send(self.agent.head(address), address)
    }

    /// The body at an address, or at the one that it redirects to. `range` is a `Range` header.
    pub(super) fn get(&self, address: &str, range: Option<&str>) -> Result<Response<Body>> {
        let mut current = address.to_owned();
        for _ in 0..=Self::MOST_REDIRECTS {
            let mut request = self.agent.get(&current);
            if let Some(range) = range {
                request = request.header("range", range);
            }
            let answer = self.send(request, &current)?;
            match redirect_target(&current, &answer) {
                Some(target) => current = target,
                None => return Ok(answer),
            }
        }
        Err(self.failure(format!("{address} redirects without end")))
    }

    fn send(
        &self,
        mut request: RequestBuilder<ureq::typestate::WithoutBody>,
        address: &str,
    ) -> Result<Response<Body>> {
        if let Some(credential) = &self.credential
            && is_same_origin(&credential.address, address)
        {
            request = request.header("authorization", format!("Bearer {}", credential.token));
        }
        let request = request.config().proxy(self.network.proxy_for(address)?).build();
        request.call().map_err(|error| {
            let server = origin(address).unwrap_or_else(|| address.to_owned());
            self.failure(format!("{server} is out of reach ({error})"))
        })
    }

    pub(super) fn failure(&self, reason: String) -> Error {
        Error::new(format!("{} cannot be downloaded, as {reason}", self.subject))
            .with_remedy(self.remedy)
    }
}

/// The scheme, host and port of an address, without any name and password.
fn origin(address: &str) -> Option<String> {
    let uri: ureq::http::Uri = address.parse().ok()?;
    let (scheme, host) = (uri.scheme_str()?, uri.host()?);
    let usual_port = if scheme == "https" { 443 } else { 80 };
    let port = uri.port_u16().filter(|&port| port != usual_port).map(|port| format!(":{port}"));
    Some(format!("{scheme}://{host}{}", port.unwrap_or_default()).to_ascii_lowercase())
}

pub fn is_same_origin(address: &str, other: &str) -> bool {
    origin(address).is_some_and(|first| Some(first) == origin(other))
}

/// Where the answer to a request for `address` sends the client, if it is a redirect.
pub fn redirect_target(address: &str, answer: &Response<Body>) -> Option<String> {
    let location = answer.headers().get("location").filter(|_| answer.status().is_redirection())?;
    resolve(address, location.to_str().ok()?)
}

/// Resolves a reference against the address that it was found at, as in RFC 3986.
fn resolve(base: &str, reference: &str) -> Option<String> {
    // Servers write whole addresses with characters that the standard forbids, and they work.
    if origin(reference).is_some() {
        return Some(reference.to_owned());
    }
    let resolved = UriRef::parse(reference).ok()?.resolve_against(&Uri::parse(base).ok()?);
    Some(resolved.ok()?.into_string())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_location_is_resolved_against_the_address_that_gave_it() {
        for (location, address) in [
            ("/api/file?x=1", "https://hub.example/api/file?x=1"),
            ("../other/file", "https://hub.example/mirror/other/file"),
            ("//store.example/file", "https://store.example/file"),
            ("https://hub.example/file", "https://hub.example/file"),
        ] {
            assert_eq!(resolve("https://hub.example/mirror/a/b", location).unwrap(), address);
        }
    }

    #[test]
    fn an_origin_is_a_scheme_a_host_and_a_port() {
        assert!(is_same_origin("https://hub.example/mirror", "https://HUB.example:443/file"));
        for other in ["http://hub.example", "https://hub.example:8443", "https://hub.example.org"] {
            assert!(!is_same_origin("https://hub.example", other), "{other}");
        }
    }
}
