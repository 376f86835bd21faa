//! Whether the groups of a match can fill the fields of its struct variant.
//!
//! A type is known only by how it is written, so one behind an alias is taken to accept any text.

use std::str::FromStr;

use fsm_build::internal::Variant;

use super::item::Group;

/// The fields of one variant that some text cannot fill.
pub struct Fields(Vec<Field>);

struct Field {
    name: String,
    type_name: String,
    accepts: fn(&str) -> bool,
}

impl Fields {
    pub fn new(variant: &Variant) -> Self {
        let fields = variant.named_fields.iter().flatten().filter_map(|field| {
            let (name, written) = (field.name.to_string(), field.ty.to_string());
            // In `Option<u8>` the last word is the type that is parsed, but not in `Vec<u8>` or `[u8]`.
            let mut wrappers = written.rsplit('<').skip(1);
            if written.contains('[') || !wrappers.all(|it| it.trim_end().ends_with("Option")) {
                return None;
            }
            let mut words = written.rsplit(|c: char| !c.is_alphanumeric() && c != '_');
            let type_name = words.find(|word| !word.is_empty())?;
            Some(Field {
                name: name.trim_start_matches("r#").to_owned(),
                type_name: type_name.to_owned(),
                accepts: parser(type_name)?,
            })
        });
        Fields(fields.collect())
    }

    /// Why the token is an error, if a group is no value of its field's type.
    pub fn fault(&self, text: &[u8], groups: &[Group]) -> Option<String> {
        self.0.iter().find_map(|field| {
            let (name, span) = groups.iter().find(|(name, _)| *name == field.name)?;
            let fills = str::from_utf8(&text[span.clone()?]).is_ok_and(field.accepts);
            (!fills).then(|| format!("the group `{name}` is not a valid `{}`", field.type_name))
        })
    }
}

fn parser(type_name: &str) -> Option<fn(&str) -> bool> {
    fn parses<T: FromStr>(text: &str) -> bool {
        text.parse::<T>().is_ok()
    }
    macro_rules! one_of {
        ($($name:ident)*) => {
            match type_name {
                $(stringify!($name) => Some(parses::<$name>),)*
                "str" => Some(parses::<String>),
                _ => None,
            }
        };
    }
    one_of!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64 char bool String)
}
