//! Reads the environment's proxy and certificate variables, with the meanings that curl gives them.

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use ureq::Proxy;
use ureq::tls::{PemItem, RootCerts, TlsConfig, parse_pem};

use crate::{Error, Result};

/// How this machine reaches other machines.
#[derive(Clone)]
pub struct Network {
    /// How long a server may stay silent.
    pub timeout: Duration,
    /// A file of the certificates to trust, in place of the usual ones.
    certificates: Option<PathBuf>,
    https_proxy: Option<Variable>,
    http_proxy: Option<Variable>,
    /// The hosts that are reached directly, separated by commas.
    no_proxy: String,
}

#[derive(Clone)]
struct Variable {
    name: &'static str,
    value: String,
}

/// Shows no value, as a proxy's address may hold a password.
impl std::fmt::Debug for Network {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Network").finish_non_exhaustive()
    }
}

impl Network {
    pub fn from_environment() -> Self {
        Self::from_variables(|name| std::env::var_os(name))
    }

    pub fn from_variables(variable: impl Fn(&str) -> Option<OsString>) -> Self {
        let set = |name: &str| variable(name).filter(|value| !value.is_empty());
        let first_set = |names: &[&'static str]| {
            let read = |&name| Some(Variable { name, value: set(name)?.into_string().ok()? });
            names.iter().find_map(read)
        };
        let any_scheme = first_set(&["all_proxy", "ALL_PROXY"]);
        let certificates = set("SSL_CERT_FILE").or_else(|| set("REQUESTS_CA_BUNDLE"));
        let below_home = |path: PathBuf| match path.strip_prefix("~").ok().zip(dirs::home_dir()) {
            Some((rest, home)) => home.join(rest),
            None => path,
        };
        Self {
            timeout: Duration::from_secs(30),
            certificates: certificates.map(PathBuf::from).map(below_home),
            https_proxy: first_set(&["https_proxy", "HTTPS_PROXY"]).or(any_scheme.clone()),
            http_proxy: first_set(&["http_proxy", "HTTP_PROXY"]).or(any_scheme),
            no_proxy: first_set(&["no_proxy", "NO_PROXY"]).map(|v| v.value).unwrap_or_default(),
        }
    }

    /// The proxy for an address. One that cannot be read is an error, never a direct connection.
    pub(super) fn proxy_for(&self, address: &str) -> Result<Option<Proxy>> {
        let is_secure = address.get(..6).is_some_and(|start| start.eq_ignore_ascii_case("https:"));
        let variable = if is_secure { &self.https_proxy } else { &self.http_proxy };
        let Some(Variable { name, value }) = variable else { return Ok(None) };
        let with_exceptions = |plain: Proxy| {
            // The builder takes the name and password as they are meant, not percent-encoded.
            let mut proxy = Proxy::builder(plain.protocol()).host(plain.host()).port(plain.port());
            if let Some(name) = plain.username() {
                proxy = proxy.username(name).password(plain.password().unwrap_or_default());
            }
            let exceptions = self.no_proxy.split(',').map(str::trim).filter(|e| !e.is_empty());
            exceptions.fold(proxy, |proxy, host| proxy.no_proxy(host)).build()
        };
        // The value may hold a password, so the message leaves it out.
        Proxy::new(value).and_then(with_exceptions).map(Some).map_err(|_| {
            Error::new(format!("{name} is not the address of a proxy"))
                .with_remedy("Write it like http://host:3128 or socks5h://host:1080, or unset it.")
        })
    }

    pub(super) fn tls(&self) -> Result<TlsConfig> {
        // ring builds in a fraction of the time that the default provider, aws-lc, takes.
        // rustls deprecates it for having no post-quantum key exchange, which public data can spare.
        #[allow(deprecated)]
        let provider = Arc::new(rustls::crypto::ring::default_provider());
        let mut tls = TlsConfig::builder().unversioned_rustls_crypto_provider(provider);
        if let Some(path) = &self.certificates {
            let unreadable = |error| {
                Error::io(path, error).with_remedy("Correct SSL_CERT_FILE or REQUESTS_CA_BUNDLE.")
            };
            let pem = std::fs::read(path).map_err(unreadable)?;
            let certificates = parse_pem(&pem).filter_map(|item| match item {
                Ok(PemItem::Certificate(certificate)) => Some(certificate),
                _ => None,
            });
            tls = tls.root_certs(RootCerts::from(certificates));
        }
        Ok(tls.build())
    }
}

#[cfg(test)]
mod tests {
    use ureq::ProxyProtocol;

    use super::*;

    fn network(variables: &[(&str, &str)]) -> Network {
        Network::from_variables(|wanted| {
            variables.iter().find(|(name, _)| *name == wanted).map(|(_, value)| value.into())
        })
    }

    #[test]
    fn the_proxy_of_the_scheme_wins_and_all_proxy_serves_the_rest() {
        let network = network(&[
            ("ALL_PROXY", "socks5h://socks.example:1080"),
            ("HTTPS_PROXY", "http://ann:p%40ss@web.example:3128"),
            ("NO_PROXY", "localhost, .inner.example"),
        ]);
        let secure = network.proxy_for("https://files.example/a").unwrap().unwrap();
        assert_eq!((secure.host(), secure.port()), ("web.example", 3128));
        assert_eq!((secure.username(), secure.password()), (Some("ann"), Some("p@ss")));
        assert!(secure.is_no_proxy(&"https://files.inner.example/a".parse().unwrap()));
        assert!(!secure.is_no_proxy(&"https://files.example/a".parse().unwrap()));
        let plain = network.proxy_for("http://files.example/a").unwrap().unwrap();
        assert_eq!(plain.protocol(), ProxyProtocol::Socks5h);
    }

    #[test]
    fn an_unreadable_proxy_is_refused_without_showing_its_password() {
        let network = network(&[("HTTPS_PROXY", "gopher://ann:secret@web.example")]);
        let message = network.proxy_for("https://files.example").unwrap_err().to_string();
        assert!(message.contains("HTTPS_PROXY") && !message.contains("secret"), "{message}");
    }
}
