//! Finds the enums that derive a lexer, at any depth outside macros, and compiles them.

use fsm_core::Compiled;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Attribute, Ident, Item, ItemEnum, ItemMod, Meta, Path, Token, UseTree};

use super::{Finding, Source, undefined};
use crate::Error;
use crate::internal::{Analysis, Dialect, Severity, Spec, analyze};

/// An enum that derives `Lexer` or `Logos`.
pub struct TokenEnum<'a> {
    /// Its name after those of the inline modules around it, as in `sql::Token`.
    pub path: String,
    pub(super) item: &'a ItemEnum,
    file: &'a syn::File,
    dialect: Dialect,
    /// The name of its derive, if that is imported from the runtime crate.
    pub(super) imported_derive: Option<Ident>,
}

/// What compiling a [`TokenEnum`] gave.
pub struct Lexer {
    /// Its rules and automata.
    pub analysis: Analysis,
    /// Its errors and warnings, in source order.
    pub findings: Vec<Finding>,
    /// Its notes, in source order, if they were asked for and it has no errors.
    pub notes: Vec<Finding>,
}

impl Lexer {
    /// The rules and the tables, unless there were errors.
    pub fn built(&self) -> Option<(&Spec, &Compiled)> {
        self.analysis
            .spec
            .as_ref()
            .zip(self.analysis.compiled.as_ref())
    }

    /// The valid rules and their automata, even if there were errors such as ties.
    pub fn inspected(&self) -> Option<(&Spec, &Compiled)> {
        let flawed = || {
            self.analysis
                .spec
                .as_ref()
                .zip(self.analysis.flawed.as_ref())
        };
        self.built().or_else(flawed)
    }
}

impl Source {
    /// The token enums of `file`, which is this source parsed. To have none is an error.
    pub fn token_enums<'a>(&self, file: &'a syn::File) -> Result<Vec<TokenEnum<'a>>, Error> {
        let mut finder = Finder {
            file,
            modules: Vec::new(),
            items: Vec::new(),
            found: Vec::new(),
        };
        finder.visit_file(file);
        if finder.found.is_empty() {
            let text = "no enum here derives `Lexer` or `Logos` (those inside macros are not seen)";
            return Err(Error::about(&self.path, text));
        }
        Ok(finder.found)
    }
}

impl TokenEnum<'_> {
    /// Compiles the rules. Only rustc knows which `cfg`s hold, so those that would decide a
    /// rule are one finding of the severity `conditions`.
    pub fn compile(
        &self,
        source: &Source,
        conditions: Severity,
        method: crate::internal::Method,
    ) -> Lexer {
        let analysis = analyze(&self.item.clone().into(), self.dialect, method);
        let name = source.range(self.item.ident.span());
        let diagnostics = analysis.diagnostics.iter();
        let mut findings: Vec<_> = diagnostics
            .map(|diagnostic| Finding::locate(diagnostic, source, name.clone()))
            .collect();
        let mut attributes = self.conditions();
        if let Some(first) = attributes.next() {
            let others = match attributes.count() {
                0 => String::new(),
                more => format!(", and on {more} more"),
            };
            let message = format!(
                "the rules of `{}` depend on this condition{others}",
                self.path
            );
            findings.push(Finding {
                severity: conditions,
                notes: vec![
                    "outside the derive, `cfg` counts as true and `cfg_attr` as false".into(),
                ],
                helps: vec!["use the derive, or choose the rules with `fsm_build::Builder`".into()],
                ..Finding::error(source.range(first.span()), message)
            });
        }
        findings.sort_by_key(|finding| finding.range.start);
        let built = analysis.spec.as_ref().zip(analysis.compiled.as_ref());
        let mut notes: Vec<_> = (built.filter(|_| method.notes).into_iter())
            .flat_map(|(spec, compiled)| {
                let undefined = undefined::notes(spec, self.file, &self.path);
                crate::check::notes(spec, compiled, &source.text)
                    .into_iter()
                    .chain(undefined)
            })
            .map(|note| Finding::locate(&note, source, name.clone()))
            .collect();
        notes.sort_by_key(|note| note.range.start);
        Lexer {
            analysis,
            findings,
            notes,
        }
    }

    /// The attributes of the enum, its variants and their fields.
    pub(super) fn attributes(&self) -> impl Iterator<Item = &Attribute> {
        let variants = self.item.variants.iter().flat_map(|variant| {
            let fields = variant.fields.iter().flat_map(|field| &field.attrs);
            variant.attrs.iter().chain(fields)
        });
        self.item.attrs.iter().chain(variants)
    }

    /// Whether the attribute means nothing once the derive is gone.
    pub(super) fn is_helper(&self, meta: &Meta) -> bool {
        is_one_of(
            meta,
            &["lexer", "logos", "token", "regex", "nested", "delimited"],
        ) || self.dialect == Dialect::Logos && is_one_of(meta, &["extras", "end"])
    }

    fn conditions(&self) -> impl Iterator<Item = &Attribute> {
        let hiding = self.attributes().filter(|attribute| {
            let ours = |meta: &Meta| self.is_helper(meta) || derived_lexer(meta).is_some();
            is_one_of(&attribute.meta, &["cfg_attr"]) && applied(&attribute.meta).iter().any(ours)
        });
        let on_variants = (self.item.variants.iter())
            .filter(|variant| variant.attrs.iter().any(|it| self.is_helper(&it.meta)))
            .flat_map(|variant| {
                let named = variant.fields.iter().filter(|field| field.ident.is_some());
                variant
                    .attrs
                    .iter()
                    .chain(named.flat_map(|field| &field.attrs))
            })
            .filter(|attribute| is_one_of(&attribute.meta, &["cfg"]));
        hiding.chain(on_variants)
    }
}

pub(super) fn is_one_of(meta: &Meta, names: &[&str]) -> bool {
    names.iter().any(|name| meta.path().is_ident(name))
}

/// The attribute itself, or those that a `cfg_attr` may apply.
pub(super) fn applied(meta: &Meta) -> Vec<Meta> {
    let mut pending = vec![meta.clone()];
    let mut applied = Vec::new();
    while let Some(meta) = pending.pop() {
        match meta {
            Meta::List(list) if list.path.is_ident("cfg_attr") => {
                let parts = list.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated);
                pending.extend(parts.into_iter().flatten().skip(1));
            }
            other => applied.push(other),
        }
    }
    applied
}

/// The paths in a `derive(..)`; none for any other attribute.
pub(super) fn derives(meta: &Meta) -> Vec<Path> {
    match meta {
        Meta::List(list) if list.path.is_ident("derive") => {
            let paths = list.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated);
            paths.into_iter().flatten().collect()
        }
        _ => Vec::new(),
    }
}

pub(super) fn dialect(derive: &Path) -> Option<Dialect> {
    match derive.segments.last()?.ident.to_string().as_str() {
        "Lexer" => Some(Dialect::Lexer),
        "Logos" => Some(Dialect::Logos),
        _ => None,
    }
}

fn derived_lexer(meta: &Meta) -> Option<Dialect> {
    derives(meta).iter().find_map(dialect)
}

/// Whether the items import this name, and it is more than the macro.
fn imports(items: &[&Item], name: &Ident) -> bool {
    let mut trees = Vec::new();
    for item in items {
        match item {
            Item::Use(import) => trees.push(&import.tree),
            // A type of the file's own would hide what a glob imports.
            Item::Struct(own) if own.ident == *name => return false,
            Item::Enum(own) if own.ident == *name => return false,
            Item::Trait(own) if own.ident == *name => return false,
            Item::Type(own) if own.ident == *name => return false,
            _ => {}
        }
    }
    let mut is_imported = false;
    while let Some(tree) = trees.pop() {
        match tree {
            UseTree::Path(path) if path.ident == "fsm_derive" || path.ident == "logos_derive" => {}
            UseTree::Path(path) => trees.push(&path.tree),
            UseTree::Group(group) => trees.extend(&group.items),
            UseTree::Name(leaf) => is_imported |= leaf.ident == *name,
            UseTree::Glob(_) => is_imported = true,
            UseTree::Rename(_) => {}
        }
    }
    is_imported
}

struct Finder<'a> {
    file: &'a syn::File,
    modules: Vec<String>,
    /// Those of the module, and of the blocks in it that are open.
    items: Vec<&'a Item>,
    found: Vec<TokenEnum<'a>>,
}

impl<'a> Visit<'a> for Finder<'a> {
    fn visit_file(&mut self, file: &'a syn::File) {
        self.items.extend(&file.items);
        visit::visit_file(self, file);
    }

    fn visit_item_mod(&mut self, item: &'a ItemMod) {
        let inner = item.content.iter().flat_map(|(_, items)| items).collect();
        let outer = std::mem::replace(&mut self.items, inner);
        self.modules.push(format!("{}::", item.ident));
        visit::visit_item_mod(self, item);
        self.modules.pop();
        self.items = outer;
    }

    fn visit_block(&mut self, block: &'a syn::Block) {
        let outer = self.items.len();
        self.items
            .extend(block.stmts.iter().filter_map(|statement| match statement {
                syn::Stmt::Item(item) => Some(item),
                _ => None,
            }));
        visit::visit_block(self, block);
        self.items.truncate(outer);
    }

    fn visit_item_enum(&mut self, item: &'a ItemEnum) {
        let metas = item.attrs.iter().flat_map(|it| applied(&it.meta));
        let mut derives = metas.flat_map(|meta| derives(&meta));
        if let Some((dialect, derive)) = derives.find_map(|path| Some((dialect(&path)?, path))) {
            self.found.push(TokenEnum {
                path: format!("{}{}", self.modules.concat(), item.ident),
                item,
                file: self.file,
                dialect,
                imported_derive: derive
                    .get_ident()
                    .filter(|name| imports(&self.items, name))
                    .cloned(),
            });
        }
    }
}
