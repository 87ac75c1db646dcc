//! Reads `lpc2rs.toml`.

use std::collections::BTreeMap;
use std::ops::Range;

use encoding_rs::Encoding;
use lpc_transpiler::diagnostic::closest;
use lpc_transpiler::options::{AutoInclude, Constructor, FolderRules, PathRule, RegexpDialect};
use lpc_transpiler::{Semantics, SourceMap};
use toml::Spanned;
use toml::de::{DeString, DeTable, DeValue};

use super::settings::check_macro_name;
use super::{PathPattern, encoding_named};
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
    "folders",
    "include",
    "include-paths",
    "inherit-paths",
    "master",
    "max-eval-cost",
    "name",
    "optimize",
    "regexp",
    "rtt-checks",
    "semantics",
    "simul-efuns",
    "version",
    "wrappers",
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
    pub wrappers: Option<bool>,
    pub exclude: Vec<PathPattern>,
    pub master: Option<String>,
    pub max_eval_cost: Option<i64>,
    /// The rules for paths at the top level are those of the first, which is the root.
    pub folders: Vec<FolderRules>,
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
        let root = path_rules(table)?;
        let folders = optional(table, "folders", folders)?.unwrap_or_default();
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
            wrappers: optional(table, "wrappers", boolean)?,
            exclude: list(table, "exclude", |value| converted(value, str::parse))?,
            master: optional(table, "master", string)?,
            max_eval_cost: optional(table, "max-eval-cost", positive)?,
            folders: [root].into_iter().chain(folders).collect(),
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

fn folders(value: &Value) -> Read<Vec<FolderRules>> {
    let folder = |(name, value): (&Spanned<DeString>, &Value)| {
        let fields = table(value)?;
        check_keys(fields, &["auto-include", "include", "include-paths", "inherit-paths"])?;
        Ok(FolderRules {
            folder: name.get_ref().trim_start_matches("./").trim_matches('/').to_owned(),
            include_folders: list(fields, "include", string)?,
            auto_include: optional(fields, "auto-include", string)?,
            ..path_rules(fields)?
        })
    };
    table(value)?.iter().map(folder).collect()
}

fn path_rules(fields: &DeTable) -> Read<FolderRules> {
    let rule = |(from, to): (&Spanned<DeString>, &Value)| {
        let (bytes, from, to) = (from.span(), from.get_ref().to_string(), string(to)?);
        let start = from.strip_suffix('*');
        if start.unwrap_or(&from).contains('*') {
            return Err(mistake(bytes, "a `*` can only stand at the end of a name"));
        }
        if to.matches('*').count() > usize::from(start.is_some()) {
            return Err(mistake(bytes, format!("`{to}` has a `*` that stands for nothing here")));
        }
        Ok(PathRule { from, to })
    };
    let rules = |key| {
        optional(fields, key, |value| table(value)?.iter().map(rule).collect())
            .map(Option::unwrap_or_default)
    };
    let (inherit_paths, include_paths) = (rules("inherit-paths")?, rules("include-paths")?);
    Ok(FolderRules { inherit_paths, include_paths, ..FolderRules::default() })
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

fn positive(value: &Value) -> Read<i64> {
    Some(integer(value)?).filter(|&number| number > 0).ok_or_else(|| expected(value, "at least 1"))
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
            master = "/obj/master"
            max-eval-cost = 500
            inherit-paths = { "%*" = "/i/*" }
            folders."/d/forest/" = { include = ["/d/sys"], include-paths = { "a.h" = "./b.h" } }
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
        assert_eq!(file.exclude[0].to_string(), "doc");
        assert_eq!((file.master.unwrap().as_str(), file.max_eval_cost), ("/obj/master", Some(500)));
        let [root, forest] = &file.folders[..] else { panic!("{:?}", file.folders) };
        assert_eq!(root.inherit_paths, [PathRule { from: "%*".into(), to: "/i/*".into() }]);
        assert_eq!((&*forest.folder, &*forest.include_folders[0]), ("d/forest", "/d/sys"));
        assert_eq!(forest.include_paths[0].to, "./b.h");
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
            ("max-eval-cost = 0", "1:17", "expected at least 1"),
            ("[inherit-paths]\n'*.c' = 'a'", "2:1", "only stand at the end"),
            ("[include-paths]\na = '/b/*'", "2:1", "stands for nothing"),
            ("[folders.d]\nmaster = 'a'", "2:1", "unknown key `master`"),
            ("name = ", "1:8", "error"),
        ] {
            let error = SettingsFile::parse(text, NAME.into()).unwrap_err().to_string();
            assert!(error.contains(&format!("{NAME}:{place}")) && error.contains(words), "{error}");
        }
    }
}
