//! Runs `cargo metadata`, which downloads the packages of `corpus` and is itself the JSON text.

use std::env;
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::Value;

use crate::Result;

pub struct Metadata {
    output: String,
    value: Value,
}

impl Metadata {
    pub fn fetch() -> Result<Self> {
        let output = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
            .args(["metadata", "--format-version", "1"])
            .current_dir(env!("CARGO_MANIFEST_DIR"))
            .stderr(Stdio::inherit())
            .output()
            .map_err(|error| format!("cannot run `cargo metadata`: {error}"))?;
        if !output.status.success() {
            return Err("`cargo metadata` failed; its first run needs the network".into());
        }
        let output = String::from_utf8(output.stdout)?;
        let value = serde_json::from_str(&output)?;
        Ok(Metadata { output, value })
    }

    pub fn minified(&self) -> String {
        self.output.trim_end().to_owned()
    }

    pub fn indented(&self) -> String {
        format!("{:#}", self.value)
    }

    /// Where the version of `package` that `corpus` asks for is unpacked.
    pub fn folder(&self, package: &str) -> Result<&Path> {
        self.manifest(package)
            .and_then(|manifest| Path::new(manifest).parent())
            .ok_or_else(|| format!("`{package}` is not a dependency of `corpus`").into())
    }

    fn manifest(&self, package: &str) -> Option<&str> {
        let packages = self.value["packages"].as_array()?;
        let corpus = packages.iter().find(|found| found["name"] == "corpus")?;
        let nodes = self.value["resolve"]["nodes"].as_array()?;
        let node = nodes.iter().find(|node| node["id"] == corpus["id"])?;
        let direct = node["dependencies"].as_array()?;
        let wanted = |found: &&Value| found["name"] == package && direct.contains(&found["id"]);
        packages.iter().find(wanted)?["manifest_path"].as_str()
    }
}
