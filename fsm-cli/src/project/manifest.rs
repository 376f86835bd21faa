//! What a `Cargo.toml` says of its targets and its workspace, with Cargo's defaults.

use std::path::{Path, PathBuf};

use fsm_build::files::Source;
use toml::{Table, Value};

use super::modules::Module;
use super::{canonical, folder, tidy};

pub const MANIFEST: &str = "Cargo.toml";

/// Each kind of target: its tables, the key that turns its discovery off, and its folder.
const KINDS: [(&str, &str, &str); 4] = [
    ("bin", "autobins", "src/bin"),
    ("example", "autoexamples", "examples"),
    ("test", "autotests", "tests"),
    ("bench", "autobenches", "benches"),
];

pub struct Manifest {
    pub folder: PathBuf,
    value: Value,
}

impl Manifest {
    pub fn read(path: &Path) -> Result<Manifest, String> {
        let source = Source::read(&tidy(path)).map_err(|error| error.to_string())?;
        let name = source.path.display();
        let table: Table = source.text.parse().map_err(|error: toml::de::Error| {
            let before = source
                .text
                .bytes()
                .take(error.span().map_or(0, |it| it.start));
            let line = 1 + before.filter(|&byte| byte == b'\n').count();
            format!("{name}:{line}: not valid TOML: {}", error.message())
        })?;
        if !table.contains_key("package") && !table.contains_key("workspace") {
            return Err(format!("{name}: it has no [package] and no [workspace]"));
        }
        let folder = path.parent().filter(|it| *it != Path::new(""));
        Ok(Manifest {
            folder: folder.unwrap_or(Path::new(".")).to_owned(),
            value: Value::Table(table),
        })
    }

    /// The root of each target: the library, the programs, the examples, the tests, the benchmarks
    /// and the build script. A file may come twice.
    pub fn targets(&self) -> Vec<Module> {
        if self.get(&["package"]).is_none() {
            return Vec::new();
        }
        let package = self.text(&["package", "name"]).unwrap_or("crate");
        let discovers = |key| self.get(&["package", key]) != Some(&Value::Boolean(false));
        let existing = |path| Some(self.folder.join(path)).filter(|it| it.is_file());

        let mut roots = Vec::new();
        let has_library = discovers("autolib") || self.get(&["lib"]).is_some();
        let library = (self.text(&["lib", "path"]).map(|it| self.folder.join(it)))
            .or_else(|| existing("src/lib.rs").filter(|_| has_library));
        let name = self.text(&["lib", "name"]).unwrap_or(package);
        roots.extend(library.map(|file| Module::root(name, file)));

        for (kind, key, folder) in KINDS {
            let main = existing("src/main.rs").filter(|_| kind == "bin");
            let mut found = Vec::from_iter(main.map(|file| (package.to_owned(), file)));
            found.extend(discover(&self.folder.join(folder)));
            for target in self.array(&[kind]) {
                let text = |key| target.get(key).and_then(Value::as_str);
                let name = text("name").unwrap_or(kind);
                let known = found.iter().position(|it| it.0 == name);
                let known = known.map(|index| found.remove(index).1);
                let file = text("path").map(|it| self.folder.join(it)).or(known);
                roots.extend(file.map(|file| Module::root(name, file)));
            }
            if discovers(key) {
                roots.extend(found.into_iter().map(|it| Module::root(&it.0, it.1)));
            }
        }

        let script = (self
            .text(&["package", "build"])
            .map(|it| self.folder.join(it)))
        .or_else(|| existing("build.rs").filter(|_| discovers("build")));
        roots.extend(script.map(|file| Module::build_script(package, file, &self.folder)));
        roots
    }

    /// The folders of the workspace's `members`, and of the path dependencies that are members too.
    pub fn members(&self) -> Vec<PathBuf> {
        let mut members = Vec::new();
        for member in self.texts(&["workspace", "members"]) {
            if member.contains(['*', '?', '[']) {
                let base = glob::Pattern::escape(&self.folder.to_string_lossy());
                let matches = glob::glob(&format!("{base}/{member}"))
                    .into_iter()
                    .flatten();
                let packages = matches.flatten().filter(|it| it.join(MANIFEST).is_file());
                members.extend(packages.filter(|it| !self.excludes(it)));
            } else {
                members.push(self.folder.join(member));
            }
        }
        members.extend(self.members_among(self.path_dependencies()));
        members
    }

    /// Those of these folders that lie in this workspace, if it is one.
    pub fn members_among(&self, folders: Vec<PathBuf>) -> Vec<PathBuf> {
        let root = canonical(&self.folder);
        let member = |folder: &PathBuf| {
            self.get(&["workspace"])?;
            Some(
                self.folder
                    .join(canonical(folder).strip_prefix(&root).ok()?),
            )
        };
        let members = folders.iter().filter_map(member);
        members.filter(|it| !self.excludes(it)).collect()
    }

    pub fn path_dependencies(&self) -> Vec<PathBuf> {
        let platforms = self.get(&["target"]).into_iter().flat_map(values);
        let owners = ([&self.value].into_iter().chain(platforms)).chain(self.get(&["workspace"]));
        let keys = ["dependencies", "dev-dependencies", "build-dependencies"];
        let tables = owners.flat_map(|owner| keys.map(|key| owner.get(key)));
        let paths = (tables.flatten().flat_map(values)).filter_map(|it| it.get("path")?.as_str());
        paths.map(|path| self.folder.join(path)).collect()
    }

    fn excludes(&self, folder: &Path) -> bool {
        let mut excluded = self.texts(&["workspace", "exclude"]);
        excluded.any(|it| tidy(folder).starts_with(tidy(&self.folder.join(it))))
    }

    fn get(&self, keys: &[&str]) -> Option<&Value> {
        keys.iter()
            .try_fold(&self.value, |value, key| value.get(key))
    }

    fn text(&self, keys: &[&str]) -> Option<&str> {
        self.get(keys)?.as_str()
    }

    fn array(&self, keys: &[&str]) -> &[Value] {
        self.get(keys)
            .and_then(Value::as_array)
            .map_or(&[], |it| it)
    }

    fn texts(&self, keys: &[&str]) -> impl Iterator<Item = &str> {
        self.array(keys).iter().filter_map(Value::as_str)
    }
}

fn values(table: &Value) -> impl Iterator<Item = &Value> {
    table.as_table().into_iter().flat_map(Table::values)
}

/// Each `NAME.rs` and `NAME/main.rs` of a folder, with its name.
fn discover(parent: &Path) -> impl Iterator<Item = (String, PathBuf)> + use<> {
    let paths = folder::entries(parent).unwrap_or_default();
    paths.into_iter().filter_map(|path| {
        let name = path.file_stem()?.to_string_lossy().into_owned();
        let files = [path.join("main.rs"), path];
        Some((name, files.into_iter().find(|it| folder::is_source(it))?))
    })
}
