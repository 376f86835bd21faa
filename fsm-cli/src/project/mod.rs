//! From a path to the source files that hold lexers: one file, a folder, a package or a workspace.
//!
//! Nothing is built or run. Each file and folder is visited once, by its canonical path, so loops of
//! links or of `#[path]` end.

mod folder;
mod manifest;
mod modules;

use std::collections::{HashSet, VecDeque};
use std::env;
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;

use fsm_build::files::{Finding, Source};

use self::manifest::{MANIFEST, Manifest};
use self::modules::Module;
use crate::outcome::Failure;
use crate::render;

/// A source file with at least one token enum.
pub struct File {
    pub source: Rc<Source>,
    pub syntax: syn::File,
    /// What comes before the names of its enums, as in `calc::lexer::`.
    pub prefix: String,
}

#[derive(Default)]
pub struct Project {
    /// The file, folder or manifest that was searched.
    pub path: PathBuf,
    pub files: Vec<File>,
    /// How many errors the search showed. Each may hide a lexer.
    pub errors: usize,
    /// How many warnings it showed.
    pub warnings: usize,
    /// The folders of the packages that were searched.
    packages: Vec<PathBuf>,
    visited: HashSet<PathBuf>,
}

impl Project {
    /// Searches `path`, or with none the package that holds the current folder.
    pub fn open(path: Option<&Path>) -> Result<Project, Failure> {
        let path = path.map_or_else(enclosing_manifest, |path| Ok(path.to_owned()))?;
        let mut project = Project {
            path: path.clone(),
            ..Project::default()
        };
        if path.ends_with(MANIFEST) {
            project.add_package(Manifest::read(&path).map_err(Failure::Trouble)?);
        } else if !path.is_dir() {
            project.add_named_file()?;
        } else if path.join(MANIFEST).is_file() {
            project.add_package(Manifest::read(&path.join(MANIFEST)).map_err(Failure::Trouble)?);
        } else {
            project.add_folder(&path);
        }
        Ok(project)
    }

    /// Whether the path named a source file, and so nothing was searched.
    pub fn is_one_file(&self) -> bool {
        self.visited.is_empty()
    }

    /// The name of the file, or of the folder that was searched.
    pub fn name(&self) -> String {
        let mut path = match self.is_one_file() {
            true => self.path.clone(),
            false => canonical(&self.path),
        };
        if path.ends_with(MANIFEST) {
            path.pop();
        }
        path.file_name().unwrap_or_default().display().to_string()
    }

    /// Notes the files with lexers that lie in a package, and that none of its targets reaches.
    pub fn note_unreached(&self) {
        const MOST_NAMED: usize = 3;
        let paths = (self.packages.iter()).flat_map(|it| folder::list(it).sources);
        let unreached = paths.filter(|path| {
            let has_lexer = |source: Source| matches!(lexer_syntax(&source), Ok(Some(_)));
            !self.visited.contains(&canonical(path)) && Source::read(path).is_ok_and(has_lexer)
        });
        let mut names = Vec::from_iter(unreached.map(|it| tidy(&it).display().to_string()));
        if names.len() > MOST_NAMED {
            let more = format!("and {} more", names.split_off(MOST_NAMED).len());
            names.push(more);
        }
        if !names.is_empty() {
            render::note(&format!(
                "no target reaches the lexers in {}; give such a file or its folder as FILE",
                names.join(", ")
            ));
        }
    }

    fn add_named_file(&mut self) -> Result<(), Failure> {
        let source = Source::read(&self.path)?;
        let syntax = source.parse().map_err(|errors| {
            render::findings(&source, &errors);
            Failure::Findings
        })?;
        source.token_enums(&syntax)?;
        self.files.push(File {
            source: Rc::new(source),
            syntax,
            prefix: String::new(),
        });
        Ok(())
    }

    fn add_folder(&mut self, path: &Path) {
        self.visit(path);
        let listing = folder::list(path);
        listing.unreadable.iter().for_each(|it| self.warn(it));
        for file in &listing.sources {
            if self.visit(file) {
                match Source::read(&tidy(file)) {
                    Ok(source) => self.add_source(source, folder::prefix(path, file)),
                    Err(error) => self.warn(&error.to_string()),
                }
            }
        }
        for package in &listing.packages {
            if let Some(manifest) = self.manifest_in(package) {
                self.add_package(manifest);
            }
        }
    }

    /// Adds the package of a manifest, and the members of its workspace.
    fn add_package(&mut self, root: Manifest) {
        let mut members = VecDeque::from(root.members());
        self.add_targets(&root);
        while let Some(folder) = members.pop_front() {
            if let Some(member) = self.manifest_in(&folder) {
                members.extend(root.members_among(member.path_dependencies()));
                self.add_targets(&member);
            }
        }
    }

    /// The manifest of a folder, unless it has been visited.
    fn manifest_in(&mut self, folder: &Path) -> Option<Manifest> {
        let path = folder.join(MANIFEST);
        if self.visited.contains(&canonical(&path)) {
            return None;
        }
        let manifest = Manifest::read(&path);
        if let Err(reason) = &manifest {
            self.visit(&path);
            self.fail(reason);
        }
        manifest.ok()
    }

    fn add_targets(&mut self, manifest: &Manifest) {
        self.visit(&manifest.folder.join(MANIFEST));
        self.packages.push(manifest.folder.clone());
        for target in manifest.targets() {
            let mut pending = vec![target];
            while let Some(module) = pending.pop() {
                pending.extend(self.add_module(&module).into_iter().rev());
            }
        }
    }

    /// Adds one file of a target, and returns those that it declares.
    fn add_module(&mut self, module: &Module) -> Vec<Module> {
        if !self.visit(&module.file) {
            return Vec::new();
        }
        // A pipe or a device might never end.
        if module.file.exists() && !module.file.is_file() {
            self.fail(&format!("{}: not a file", module.file.display()));
            return Vec::new();
        }
        let source = Source::read(&tidy(&module.file));
        let Ok(source) = source.inspect_err(|error| self.fail(&error.to_string())) else {
            return Vec::new();
        };
        let Some(declared) = module.declarations(&source) else {
            self.show(&source, &source.parse().err().unwrap_or_default());
            return Vec::new();
        };
        self.show(&source, &declared.missing);
        self.add_source(source, module.prefix.clone());
        declared.modules
    }

    fn add_source(&mut self, source: Source, prefix: String) {
        match lexer_syntax(&source) {
            Ok(None) => {}
            Ok(Some(syntax)) => self.files.push(File {
                source: Rc::new(source),
                syntax,
                prefix,
            }),
            Err(errors) => self.show(&source, &errors),
        }
    }

    /// Whether this is the first visit.
    fn visit(&mut self, path: &Path) -> bool {
        self.visited.insert(canonical(path))
    }

    fn show(&mut self, source: &Source, findings: &[Finding]) {
        render::findings(source, findings);
        let errors = findings.iter().filter(|it| it.is_error()).count();
        self.errors += errors;
        self.warnings += findings.len() - errors;
    }

    fn fail(&mut self, reason: &str) {
        render::error(reason);
        self.errors += 1;
    }

    fn warn(&mut self, reason: &str) {
        render::warning(reason);
        self.warnings += 1;
    }
}

/// The syntax of a file, if it has a token enum. One that cannot have any is not parsed.
fn lexer_syntax(source: &Source) -> Result<Option<syn::File>, Vec<Finding>> {
    let has = |word| source.text.contains(word);
    if !(has("derive") && (has("Lexer") || has("Logos"))) {
        return Ok(None);
    }
    Ok(Some(source.parse()?).filter(|syntax| source.token_enums(syntax).is_ok()))
}

/// The nearest manifest in or above the current folder, as a relative path.
fn enclosing_manifest() -> Result<PathBuf, Failure> {
    let current = env::current_dir()
        .map_err(|error| Failure::Trouble(format!("cannot read the current folder: {error}")))?;
    let levels = (current.ancestors()).position(|folder| folder.join(MANIFEST).is_file());
    let levels = levels.ok_or_else(|| {
        Failure::Trouble(format!(
            "there is no {MANIFEST} in {} or above it: give a source file or a folder as FILE",
            current.display()
        ))
    })?;
    Ok(PathBuf::from_iter(vec![".."; levels]).join(MANIFEST))
}

fn canonical(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

/// The path without `./`.
fn tidy(path: &Path) -> PathBuf {
    let parts = path.components();
    parts.filter(|part| *part != Component::CurDir).collect()
}
