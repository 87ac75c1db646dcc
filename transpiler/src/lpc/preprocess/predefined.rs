//! The macros that every program starts with.

use super::definition::{Computed, Form, Macro};
use super::literal;
use crate::Options;
use crate::options::Game;

/// Those of LDMud 3.6.8.
const CONSTANTS: &[(&str, &str)] = &[
    ("LPC3", ""),
    ("__LDMUD__", ""),
    ("__EUIDS__", ""),
    ("__DEPRECATED__", "1"),
    ("__PCRE__", "1"),
    ("__JSON__", "1"),
    ("__LPC_ARRAY_CALLS__", "1"),
    ("__LPC_COROUTINES__", "1"),
    ("__LPC_INLINE_CLOSURES__", "1"),
    ("__LPC_LPCTYPES__", "1"),
    ("__LPC_LWOBJECTS__", "1"),
    ("__LPC_NOSAVE__", "1"),
    ("__LPC_STRUCTS__", "1"),
    ("__VERSION__", "\"3.6.8\""),
    ("__VERSION_MAJOR__", "3"),
    ("__VERSION_MINOR__", "6"),
    ("__VERSION_MICRO__", "8"),
    ("__VERSION_PATCH__", "0"),
    ("__VERSION_COMMITID__", "\"3.6.8\""),
    ("__VERSION_LOCAL__", ""),
    ("__INT_MAX__", "9223372036854775807"),
    ("__INT_MIN__", "0x8000000000000000"),
    ("__FLOAT_MAX__", "1.7976931348623157e308"),
    ("__FLOAT_MIN__", "2.2250738585072014e-308"),
    ("__MASTER_OBJECT__", "\"/secure/master\""),
    ("__DOMAIN_NAME__", "\"unknown\""),
    ("__HOST_NAME__", "\"localhost\""),
    ("__HOST_IP_NUMBER__", "\"127.0.0.1\""),
    ("__MAX_RECURSION__", "60"),
    ("__MAX_EVAL_COST__", "0"),
    ("__CATCH_EVAL_COST__", "2000"),
    ("__MAX_MALLOC__", "0"),
    ("__MAX_COMMAND_LENGTH__", "999"),
    ("__RESET_TIME__", "0"),
    ("__CLEANUP_TIME__", "0"),
    ("__ALARM_TIME__", "2"),
    ("__HEART_BEAT_INTERVAL__", "2"),
    ("__SYNCHRONOUS_HEART_BEAT__", "1"),
    ("__ERQ_MAX_SEND__", "1024"),
    ("__ERQ_MAX_REPLY__", "1024"),
];

/// How the names of each optional package's efuns start, and the macro that announces the package.
pub const PACKAGES: [(&str, &str); 7] = [
    ("db_", "__MYSQL__"),
    ("idna_", "__IDNA__"),
    ("json_", "__JSON__"),
    ("pg_", "__PGSQL__"),
    ("sl_", "__SQLITE__"),
    ("tls_", "__TLS__"),
    ("xml_", "__XML_DOM__"),
];

const COMPUTED: [(&str, Form); 7] = [
    ("__FILE__", Form::Computed(Computed::File)),
    ("__DIR__", Form::Computed(Computed::Directory)),
    ("__PATH__", Form::Computed(Computed::Path)),
    ("__LINE__", Form::Computed(Computed::Line)),
    ("__EFUN_DEFINED__", Form::Computed(Computed::EfunDefined)),
    ("__BOOT_TIME__", Form::Computed(Computed::BootTime)),
    ("__FUNCTION__", Form::FunctionName),
];

/// The macros that describe a running driver.
fn of_game(game: &Game) -> [(&'static str, String); 6] {
    let master = game.master.trim_start_matches('/');
    let master = master.strip_suffix(".c").or(master.strip_suffix(".lpc")).unwrap_or(master);
    [
        ("__MASTER_OBJECT__", literal::quote(&format!("/{master}"))),
        ("__VERSION__", literal::quote("3.6.8 (3.6.8)")),
        ("__MAX_EVAL_COST__", game.max_eval_cost.to_string()),
        ("__MAX_RECURSION__", "10000".to_owned()),
        ("__RESET_TIME__", "1800".to_owned()),
        ("__CLEANUP_TIME__", "3600".to_owned()),
    ]
}

/// The predefined macros, and after them those of the options. A later one replaces an earlier one.
/// `Err` says what is wrong with one.
pub fn macros(options: &Options) -> Vec<Result<Macro, String>> {
    let constants = CONSTANTS.iter().map(|(name, text)| Macro::plain(name, text, None));
    let computed = COMPUTED.map(|(name, form)| Macro { form, ..Macro::plain(name, "", None) });
    let given = options.defines.iter().map(|(name, text)| {
        Macro::parse(&format!("{name} {text}"), None)
            .map_err(|reason| format!("cannot define `{name}` as the options ask: {reason}"))
    });
    let game = options.game.iter().flat_map(of_game);
    let game = game.map(|(name, text)| Macro::plain(name, &text, None));
    constants.chain(computed).chain(game).map(Ok).chain(given).collect()
}
