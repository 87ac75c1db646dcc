//! Code that was written for another driver: an older LDMud, FluffOS or MudOS.

use std::collections::BTreeSet;

use crate::lpc::preprocess::{Kind, spellings};
use crate::{Diagnostic, SourceMap, Span};

/// The efuns that LDMud once had, each with what does its work now.
const DROPPED: &[(&str, &str)] = &[
    ("add_verb", "add_action(function, verb)"),
    ("add_xverb", "add_action(function, verb, AA_NOSPACE)"),
    ("allocate_mapping", "m_allocate(size, width)"),
    ("cat", "write(read_file(path))"),
    ("copy_mapping", "copy(mapping)"),
    ("debug_info", "driver_info(what)"),
    ("disable_commands", "configure_object(ob, OC_COMMANDS_ENABLED, 0)"),
    ("enable_commands", "configure_object(ob, OC_COMMANDS_ENABLED, 1)"),
    ("enable_telnet", "configure_interactive(ob, IC_TELNET_ENABLED, flag)"),
    ("extract", "text[from..to]"),
    ("file_name", "object_name(ob)"),
    ("filter_array", "filter(array, function)"),
    ("filter_mapping", "filter_indices(mapping, function)"),
    ("m_sizeof", "sizeof(mapping)"),
    ("map_array", "map(array, function)"),
    ("map_mapping", "map_indices(mapping, function)"),
    ("mapping_contains", "m_contains(&value, mapping, key)"),
    ("member_array", "member(array, item)"),
    ("query_editing", "interactive_info(ob, II_EDITING)"),
    ("query_idle", "interactive_info(ob, II_IDLE)"),
    ("query_input_pending", "interactive_info(ob, II_INPUT_PENDING)"),
    ("query_ip_name", "interactive_info(ob, II_IP_NAME)"),
    ("query_ip_number", "interactive_info(ob, II_IP_NUMBER)"),
    ("query_limits", "driver_info(DI_CURRENT_RUNTIME_LIMITS)"),
    ("query_load_average", "driver_info(DI_LOAD_AVERAGE_COMMANDS)"),
    ("query_mud_port", "driver_info(DI_MUD_PORTS)"),
    ("query_once_interactive", "object_info(ob, OI_ONCE_INTERACTIVE)"),
    ("query_shadowing", "object_info(ob, OI_SHADOW_PREV)"),
    ("query_snoop", "interactive_info(ob, II_SNOOP_NEXT)"),
    ("query_udp_port", "driver_info(DI_UDP_PORT)"),
    ("send_imp", "send_udp(host, port, message)"),
    ("set_auto_include_string", "set_driver_hook(H_AUTO_INCLUDE, text)"),
    ("set_buffer_size", "configure_interactive(ob, IC_SOCKET_BUFFER_SIZE, size)"),
    ("set_heart_beat", "configure_object(ob, OC_HEART_BEAT, flag)"),
    ("set_limits", "configure_driver(DC_DEFAULT_RUNTIME_LIMITS, limits)"),
    ("set_modify_command", "configure_interactive(ob, IC_MODIFY_COMMAND, handler)"),
    ("set_prompt", "configure_interactive(ob, IC_PROMPT, prompt)"),
    ("seteuid", "configure_object(ob, OC_EUID, euid)"),
    ("slice_array", "array[from..to]"),
    ("strlen", "sizeof(text)"),
];

/// Efuns of FluffOS and MudOS that LDMud never had, each with its nearest equivalent.
const FLUFFOS: &[(&str, &str)] = &[
    ("allocate_buffer", "to_bytes(allocate(size))"),
    ("bufferp", "bytesp(value)"),
    ("classp", "structp(value)"),
    ("evaluate", "funcall(closure)"),
    ("functionp", "closurep(value)"),
    ("keys", "m_indices(mapping)"),
    ("map_delete", "m_delete(mapping, key)"),
    ("mapp", "mappingp(value)"),
    ("new", "clone_object(path)"),
    ("nullp", "!member(mapping, key)"),
    ("strsrch", "strstr(text, part)"),
    ("undefinedp", "!member(mapping, key)"),
    ("values", "m_values(mapping)"),
];

/// So many of [`FLUFFOS`] are no accident.
const TELLING_EFUNS: usize = 3;

/// What to write for a function that is unknown here because it is another driver's efun.
pub fn advice(name: &str) -> Option<String> {
    let find = |table: &[(&str, &'static str)]| table.iter().find(|it| it.0 == name).map(|it| it.1);
    let dropped = find(DROPPED).map(|new| format!("LDMud has dropped this efun; write `{new}`"));
    dropped.or_else(|| {
        Some(format!("this is an efun of FluffOS and MudOS; write `{}`", find(FLUFFOS)?))
    })
}

/// What an error shows of FluffOS.
enum Sign {
    Syntax(&'static str),
    Efun(&'static str),
}

/// Says once that the code is for FluffOS, if it plainly is, in place of the errors that follow from that.
/// There is one list of diagnostics for each program.
pub fn summarise(programs: &mut [Vec<Diagnostic>], sources: &SourceMap) {
    let signs = Vec::from_iter(programs.iter().map(|diagnostics| {
        let errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
        Vec::from_iter(errors.filter_map(|error| Some((error.span, sign(error, sources)?))))
    }));
    let Some((span, evidence)) = evidence(signs.iter().flatten()) else { return };
    let failed = programs.iter().filter(|it| it.iter().any(Diagnostic::is_error)).count();
    let marked = signs.iter().filter(|signs| !signs.is_empty()).count();
    // A few such files in an LDMud library must not hide the errors of the rest.
    let is_whole_library = marked * 10 >= failed;
    for (diagnostics, signs) in programs.iter_mut().zip(&signs) {
        if is_whole_library || !signs.is_empty() {
            diagnostics.clear();
        }
    }
    let error = Diagnostic::error(span, "this code is written for FluffOS or MudOS")
        .label(span, evidence)
        .help("lpc2rs translates the LPC of LDMud, which has other syntax and other efuns");
    programs[0].insert(0, error);
}

fn evidence<'a>(signs: impl Iterator<Item = &'a (Span, Sign)>) -> Option<(Span, String)> {
    let mut efuns = BTreeSet::new();
    for (span, sign) in signs {
        match sign {
            Sign::Syntax(what) => return Some((*span, format!("only they have {what}"))),
            Sign::Efun(name) => efuns.insert(*name),
        };
        if efuns.len() == TELLING_EFUNS {
            return Some((
                *span,
                format!("it calls their `{}`", Vec::from_iter(efuns).join("`, `")),
            ));
        }
    }
    None
}

fn sign(error: &Diagnostic, sources: &SourceMap) -> Option<Sign> {
    /// Lines of generated data can be very long, and have many errors.
    const MOST_TOKENS: usize = 200;
    let file = sources.file(error.span.file);
    let culprit = file.text.get(error.span.bytes())?;
    if let Some(&(name, _)) = FLUFFOS.iter().find(|it| it.0 == culprit) {
        return (error.help == advice(name)).then_some(Sign::Efun(name));
    }
    let tokens = Vec::from_iter(spellings(file.line_text(error.span.start)).take(MOST_TOKENS));
    (0..tokens.len()).find_map(|start| syntax(&tokens[start..])).map(Sign::Syntax)
}

/// The construct of FluffOS that `tokens` start with.
fn syntax(tokens: &[(Kind, &str)]) -> Option<&'static str> {
    use Kind::{
        Assign, CloseParen, Comma, Ellipsis, Function, Int, Mixed, Name, Object, OpenParen,
    };
    use Kind::{Semicolon, Star};
    Some(match tokens {
        [(_, "class"), (Name, _), ..] => "`class`",
        [(_, "buffer"), (Name, _), (Assign | Semicolon | Comma | CloseParen, _), ..] => {
            "the type `buffer`"
        }
        [(Function, _), (Name, _), (Assign | Semicolon | Comma | CloseParen, _), ..] => {
            "the type `function`"
        }
        [(Int | Kind::String | Mixed | Object, _), (_, "array" | "ref"), (Name, _), ..] => {
            "`array` and `ref` in declarations"
        }
        [(Mixed, _), (Star, _), (Name, _), (Ellipsis, _), ..]
        | [(Mixed, _), (Name, _), (Ellipsis, _), ..] => "`...` after a parameter",
        [(_, "$"), (OpenParen, _), ..] => "`$(...)` in closures",
        [(_, "@"), (Name, marker)] if !marker.contains(char::is_lowercase) => "text blocks",
        _ => return None,
    })
}
