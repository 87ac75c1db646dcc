//! Reads `lpc2rs.toml`.

use std::collections::BTreeMap;
use std::ops::Range;

use encoding_rs::Encoding;
use lpc_transpiler::diagnostic::closest;
use lpc_transpiler::options::{AutoInclude, Constructor, RegexpDialect};
use lpc_transpiler::{Semantics, SourceMap};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::encoding_named;
use super::settings::check_macro_name;
use crate::Result;
use crate::report::{Message, Place, Severity};

pub const NAME: &str = "lpc2rs.toml";
const VERSION: i64 = 1;

const KEYS: &[&str] = &[
    "auto-include",
    "constructor",
    "defines",
    "encoding",
    "exclude",
    "include",
    "name",
    "optimize",
    "regexp",
    "rtt-checks",
    "semantics",
    "simul-efuns",
    "version",
];

/// Paths are as the user wrote them: relative to the root, with or without a leading `/`.
#[derive(Debug, Default)]
pub struct SettingsFile {
    pub name: Option<String>,
    pub semantics: Option<Semantics>,
    pub include: Vec<String>,
    pub defines: BTreeMap<String, String>,
    pub simul_efuns: Option<String>,
    pub auto_include: Option<AutoInclude>,
    pub constructor: Option<Constructor>,
    pub regexp: Option<RegexpDialect>,
    pub encoding: Option<&'static Encoding>,
    pub rtt_checks: Option<bool>,
    pub optimize: Option<bool>,
    pub exclude: Vec<glob::Pattern>,
}

type Value<'a> = Spanned<DeValue<'a>>;
type Read<T> = Result<T, Mistake>;

struct Mistake {
    bytes: Range<usize>,
    text: String,
    help: Option<String>,
}

impl SettingsFile {
    /// `shown` is the file's name in messages.
    pub fn parse(text: &str, shown: String) -> Result<Self> {
        Self::read(text).map_err(|Mistake { bytes, text: what, help }| {
            let place = Place::new(shown, &SourceMap::default().add(NAME, text), bytes);
            Message { help, ..Message::new(Severity::Error, what).at(place) }.into()
        })
    }

    fn read(text: &str) -> Read<Self> {
        let table = DeTable::parse(text)
            .map_err(|error| mistake(error.span().unwrap_or_default(), error.message()))?;
        let table = table.get_ref();
        // The version comes first, because it explains keys that are unknown.
        optional(table, "version", check_version)?;
        check_keys(table, KEYS)?;
        let semantics = [("manual", Semantics::Manual), ("ldmud", Semantics::Ldmud)];
        let dialects = [("pcre", RegexpDialect::Pcre), ("traditional", RegexpDialect::Traditional)];
        let pattern = |value: &Value| {
            converted(value, |text| {
                let text = text.trim_start_matches("./").trim_matches('/');
                glob::Pattern::new(text).map_err(|error| error.msg.to_owned())
            })
        };
        Ok(Self {
            name: optional(table, "name", string)?,
            semantics: optional(table, "semantics", |value| choice(value, &semantics))?,
            include: list(table, "include", string)?,
            defines: optional(table, "defines", defines)?.unwrap_or_default(),
            simul_efuns: optional(table, "simul-efuns", string)?,
            auto_include: optional(table, "auto-include", auto_include)?,
            constructor: optional(table, "constructor", constructor)?,
            regexp: optional(table, "regexp", |value| choice(value, &dialects))?,
            encoding: optional(table, "encoding", |value| converted(value, encoding_named))?,
            rtt_checks: optional(table, "rtt-checks", boolean)?,
            optimize: optional(table, "optimize", boolean)?,
            exclude: list(table, "exclude", pattern)?,
        })
    }
}

fn check_version(value: &Value) -> Read<()> {
    match integer(value)? {
        VERSION => Ok(()),
        other => {
            let text = format!("this lpc2rs reads settings of version {VERSION}, not {other}");
            Err(mistake(value.span(), text))
        }
    }
}

fn defines(value: &Value) -> Read<BTreeMap<String, String>> {
    let define = |(name, value): (&Spanned<_>, &Value)| {
        let (bytes, name) = (name.span(), ToString::to_string(name.get_ref()));
        check_macro_name(&name).map_err(|text| mistake(bytes, text))?;
        let text = match value.get_ref() {
            DeValue::Integer(_) => integer(value)?.to_string(),
            DeValue::String(text) => text.to_string(),
            _ => return Err(expected(value, "the macro's text, as a string or an integer")),
        };
        Ok((name, text))
    };
    table(value)?.iter().map(define).collect()
}

fn auto_include(value: &Value) -> Read<AutoInclude> {
    if value.get_ref().is_str() {
        return Ok(AutoInclude { text: string(value)?, except: Vec::new() });
    }
    let fields = table(value)?;
    check_keys(fields, &["text", "except"])?;
    Ok(AutoInclude {
        text: required_string(value, "text")?,
        except: list(fields, "except", string)?,
    })
}

fn constructor(value: &Value) -> Read<Constructor> {
    let name = |value: &Value| {
        check_macro_name(&string(value)?).map_err(|_| Mistake {
            help: Some(r#"arguments go apart: `{ name = "reset", arguments = [0] }`"#.to_owned()),
            ..mistake(value.span(), "this is not the name of a function")
        })
    };
    if value.get_ref().is_str() {
        name(value)?;
        return Ok(Constructor { name: string(value)?, arguments: Vec::new() });
    }
    let fields = table(value)?;
    check_keys(fields, &["name", "arguments"])?;
    optional(fields, "name", name)?;
    let arguments = list(fields, "arguments", integer)?;
    Ok(Constructor { name: required_string(value, "name")?, arguments })
}

fn check_keys(table: &DeTable, known: &[&str]) -> Read<()> {
    match table.keys().find(|key| !known.contains(&key.get_ref().as_ref())) {
        Some(key) => Err(unknown("key", key.get_ref(), key.span(), known)),
        None => Ok(()),
    }
}

fn unknown(what: &str, name: &str, bytes: Range<usize>, known: &[&str]) -> Mistake {
    let overlapping = || known.iter().copied().find(|known| name.starts_with(known));
    let help = match closest(name, known.iter().copied()).or_else(overlapping) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("the {what}s here are `{}`", known.join("`, `")),
    };
    Mistake { bytes, text: format!("unknown {what} `{name}`"), help: Some(help) }
}

fn optional<T>(table: &DeTable, key: &str, read: impl Fn(&Value) -> Read<T>) -> Read<Option<T>> {
    table.get(key).map(read).transpose()
}

fn required_string(value: &Value, key: &str) -> Read<String> {
    let text = optional(table(value)?, key, string)?;
    text.ok_or_else(|| mistake(value.span(), format!("the key `{key}` is missing")))
}

fn list<T>(table: &DeTable, key: &str, read: impl Fn(&Value) -> Read<T>) -> Read<Vec<T>> {
    let Some(value) = table.get(key) else { return Ok(Vec::new()) };
    let items = value.get_ref().as_array().ok_or_else(|| expected(value, "a list in `[ ]`"))?;
    items.iter().map(read).collect()
}

fn choice<T: Copy>(value: &Value, choices: &[(&str, T)]) -> Read<T> {
    let text = string(value)?;
    let found = choices.iter().find(|(name, _)| *name == text).map(|&(_, choice)| choice);
    let names: Vec<_> = choices.iter().map(|&(name, _)| name).collect();
    found.ok_or_else(|| unknown("value", &text, value.span(), &names))
}

fn converted<T>(value: &Value, convert: impl Fn(&str) -> Result<T, String>) -> Read<T> {
    convert(&string(value)?).map_err(|text| mistake(value.span(), text))
}

fn table<'a, 'b>(value: &'a Value<'b>) -> Read<&'a DeTable<'b>> {
    value.get_ref().as_table().ok_or_else(|| expected(value, "a table"))
}

fn string(value: &Value) -> Read<String> {
    value.get_ref().as_str().map(str::to_owned).ok_or_else(|| expected(value, "a string"))
}

fn boolean(value: &Value) -> Read<bool> {
    value.get_ref().as_bool().ok_or_else(|| expected(value, "`true` or `false`"))
}

fn integer(value: &Value) -> Read<i64> {
    let digits = value.get_ref().as_integer();
    let number =
        digits.and_then(|digits| i64::from_str_radix(digits.as_str(), digits.radix()).ok());
    number.ok_or_else(|| expected(value, "an integer"))
}

fn expected(value: &Value, what: &str) -> Mistake {
    mistake(value.span(), format!("expected {what}"))
}

fn mistake(bytes: Range<usize>, text: impl Into<String>) -> Mistake {
    Mistake { bytes, text: text.into(), help: None }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_every_key() {
        let text = r#"
            version = 1
            name = "town"
            semantics = "ldmud"
            include = ["/", "/sys"]
            simul-efuns = "obj/simul_efun.c"
            constructor = { name = "reset", arguments = [0] }
            regexp = "traditional"
            encoding = "latin1"
            rtt-checks = false
            optimize = false
            exclude = ["/doc/"]
            defines = { LEVEL = 0x10, NAME = '"town"' }
            auto-include = { text = "int x;", except = ["obj/light"] }
        "#;
        let file = SettingsFile::parse(text, NAME.into()).unwrap();
        assert_eq!(file.name.unwrap(), "town");
        assert_eq!(file.semantics, Some(Semantics::Ldmud));
        assert_eq!(file.include, ["/", "/sys"]);
        assert_eq!(file.simul_efuns.unwrap(), "obj/simul_efun.c");
        assert_eq!(
            file.constructor,
            Some(Constructor { name: "reset".into(), arguments: vec![0] })
        );
        assert_eq!(file.regexp, Some(RegexpDialect::Traditional));
        assert_eq!(file.encoding, Some(encoding_rs::WINDOWS_1252));
        assert_eq!((file.rtt_checks, file.optimize), (Some(false), Some(false)));
        assert_eq!(file.exclude[0].as_str(), "doc");
        assert_eq!(file.defines.values().collect::<Vec<_>>(), ["16", "\"town\""]);
        assert_eq!(file.auto_include.unwrap().except, ["obj/light"]);
    }

    #[test]
    fn mistakes_have_a_place_and_a_way_out() {
        for (text, place, words) in [
            ("\nsemantic = 1", "2:1", "did you mean `semantics`?"),
            ("simul_efuns = 1", "1:1", "did you mean `simul-efuns`?"),
            ("include-folders = 1", "1:1", "did you mean `include`?"),
            ("[auto-include]\nexcpet = []", "2:1", "did you mean `except`?"),
            ("[auto-include]\nexcept = []", "1:1", "the key `text` is missing"),
            ("regexp = 'posix'", "1:10", "the values here are `pcre`, `traditional`"),
            ("include = 'sys'", "1:11", "expected a list"),
            ("constructor = 'reset(0)'", "1:15", "arguments = [0]"),
            ("defines = { 'a b' = 1 }", "1:13", "cannot be the name of a macro"),
            ("future = 1\nversion = 2", "2:11", "version 1, not 2"),
            ("name = ", "1:8", "error"),
        ] {
            let error = SettingsFile::parse(text, NAME.into()).unwrap_err().to_string();
            assert!(error.contains(&format!("{NAME}:{place}")) && error.contains(words), "{error}");
        }
    }
}
