//! Efuns by name, for closures. A test holds this against the transpiler's table of signatures.

use super::*;
use crate::world::host::host_efun;
use crate::{Array, Mapping, Result, Str, Value};

/// An efun that can be called without knowing its types.
pub struct Efun {
    pub name: &'static str,
    pub minimum: usize,
    pub maximum: Option<usize>,
    /// `None` for those that go to the host.
    pub native: Option<Native>,
}

/// An efun's implementation in this crate.
#[derive(Clone, Copy)]
pub struct Native {
    function: fn(&[Value]) -> Result<Value>,
    /// What its plain function gives, as the transpiler names it.
    pub returns: &'static str,
}

impl Efun {
    /// Calls it, with a number of arguments that the caller has checked.
    #[inline]
    pub fn call(&self, args: &[Value]) -> Result<Value> {
        match self.native {
            Some(native) => (native.function)(args),
            None => host_efun(self.name, args),
        }
    }
}

/// The efun of this name.
pub fn find(name: &str) -> Option<&'static Efun> {
    TABLES.iter().find_map(|table| {
        table.binary_search_by_key(&name, |efun| efun.name).ok().map(|index| &table[index])
    })
}

/// Every efun.
pub fn all() -> impl Iterator<Item = &'static Efun> {
    TABLES.iter().copied().flatten()
}

trait Returned {
    const NAME: &str;
}

macro_rules! returned {
    ($($type:ty => $name:literal),*) => {$(
        impl Returned for $type {
            const NAME: &str = $name;
        }
    )*};
}

returned! {
    () => "Nothing", i64 => "Int", f64 => "Float", Str => "String", Array => "Array",
    Mapping => "Mapping", Value => "Value"
}

const fn returns<R: Returned>(_: fn(&[Value]) -> Result<R>) -> &'static str {
    R::NAME
}

/// A table of `name(number of arguments)`, which must be in the order of the names.
macro_rules! efuns {
    ($kind:ident: $($name:ident($minimum:literal $($maximum:tt)*),)*) => {
        &[$(Efun {
            name: efuns!(@name $name),
            minimum: $minimum,
            maximum: efuns!(@maximum $minimum $($maximum)*),
            native: efuns!(@$kind $name),
        }),*]
    };
    (@name r#typeof) => { "typeof" };
    (@name $name:ident) => { stringify!($name) };
    (@maximum $minimum:literal) => { Some($minimum) };
    (@maximum $minimum:literal ..) => { None };
    (@maximum $minimum:literal ..= $maximum:literal) => { Some($maximum) };
    (@host $name:ident) => { None };
    (@native $name:ident) => {
        Some(Native { function: |args| $name(args).map(Value::from), returns: returns($name) })
    };
}

static TABLES: [&[Efun]; 3] = [ON_VALUES, ON_OBJECTS, FOR_THE_HOST];

const ON_VALUES: &[Efun] = efuns! { native:
    abs(1), acos(1), allocate(1..=2), and_bits(2), asin(1), atan(1), atan2(2), baseof(2), bytesp(1),
    capitalize(1), ceil(1), check_type(2), clear_bit(2), closurep(1), copy(1), copy_bits(2..=5), coroutinep(1),
    cos(1), count_bits(1), crypt(1..=2), ctime(0..=1), deep_copy(1), exp(1), explode(2),
    filter(2..), filter_indices(2..), floatp(1), floor(1), get_type_info(1..=2), gmtime(0..=1),
    hash(2..=3), hmac(3), implode(2), intp(1), invert_bits(1), json_parse(1), json_serialize(1),
    last_bit(1), localtime(0..=1), log(1), lower_case(1), lpctypep(1), lwobjectp(1), m_add(2..),
    m_allocate(1..=2), m_contains(2..), m_delete(2), m_entry(2), m_indices(1), m_reallocate(2),
    m_values(1..=2), make_shared_string(1), map(2..), map_indices(2..), mappingp(1), max(1..),
    md5(1..=2), md5_crypt(1..=2), member(2..=3), min(1..), mkmapping(1..), mktime(1), negate(1),
    next_bit(2..=3), objectp(1), or_bits(2), pointerp(1), pow(2), printf(1..), quote(1),
    raise_error(1), random(1), read_input(0), referencep(1), regexp(2..=3), regexp_package(0), regexplode(2..=3),
    regmatch(2..=4), regreplace(4), restore_object(1), restore_value(1), reverse(1), rmember(2..=3),
    save_object(0..=2), save_value(1..=2), set_bit(2), sgn(1), sha1(1..=2), sin(1), sizeof(1),
    sort_array(2..), sprintf(1..), sqrt(1), sscanf(2..), strftime(0..=3), stringp(1),
    strrstr(2..=3), strstr(2..=3), struct_info(2), structp(1), symbolp(1), tan(1),
    terminal_colour(2..=4), test_bit(2), text_width(1), throw(1), time(0), to_array(1),
    to_bytes(1..=2), to_float(1), to_int(1), to_lpctype(1), to_string(1), to_struct(1..=2), to_text(1..=2),
    to_type(2..=3), transpose_array(1), trim(1..=3), r#typeof(1), unique_array(2..), unmkmapping(1), unquote(1),
    upper_case(1), utime(0), walk_mapping(2..), widthof(1), write(1), xor_bits(2),
};

const ON_OBJECTS: &[Efun] = efuns! { native:
all_environment(0..=1), all_inventory(0..=1), apply(1..), bind_lambda(1..=2), blueprint(0..=1),
call_coroutine(1..=2), call_direct(2..), call_direct_resolved(3..), call_direct_strict(2..), call_other(2..),
call_resolved(3..), call_strict(2..), caller_stack(0..=1), caller_stack_depth(0),
clone_object(1..), clonep(0..=1), clones(0..=2), deep_inventory(0..=2), destruct(1),
environment(0..=1), extern_call(0), filter_objects(2..), find_object(1), first_inventory(0..=1),
funcall(1..), function_exists(1..=3), functionlist(1..=2), inherit_list(0..=2), lambda(2),
limited(1..), load_name(0..=1), load_object(1), map_objects(2..), move_object(2),
new_lwobject(1..), next_inventory(0..=1), object_name(0..=1), object_time(0..=1),
objects(0..=2), present(1..=3), present_clone(1..=3), previous_object(0..=1),
program_name(0..=1), rename_object(2), set_environment(2), set_this_object(1),
symbol_function(1..=2), symbol_variable(1), this_coroutine(0), this_object(0), to_object(1), unbound_lambda(2),
variable_exists(1..=3), variable_list(1..=2),};

const FOR_THE_HOST: &[Efun] = efuns! { host:
    add_action(2..=3), attach_erq_demon(1..=2), binary_message(1..=2), break_point(0),
    call_out(2..), call_out_info(0), command(1..=2), command_stack(0), command_stack_depth(0),
    compile_string(2..=3),
    configure_driver(2), configure_interactive(3), configure_lwobject(3), configure_object(3),
    copy_file(2), creator(1), db_affected_rows(1), db_close(1), db_coldefs(1), db_connect(1..=3),
    db_conv_string(1), db_error(1), db_exec(2), db_fetch(1), db_handles(0), db_insert_id(1),
    debug_message(1..=2), driver_info(1), dump_driver_info(1..=2), ed(0..=2), exec(2),
    execute_command(3), expand_define(1..=2), file_size(1), find_call_out(1), find_input_to(2..=3),
    garbage_collection(0..=2), get_dir(1..=2), get_error_file(1..=2), get_eval_cost(0),
    get_extra_wizinfo(1), geteuid(0..=1), getuid(0..=1), heart_beat_info(0), idna_stringprep(2..=3),
    idna_to_ascii(1), idna_to_unicode(1), include_list(0..=2), input_to(1..), input_to_info(1),
    interactive(0..=1), interactive_info(2), last_instructions(1..=2), living(1), lwobject_info(2),
    master(0..=1), match_command(2), mkdir(1), net_connect(2), notify_fail(1), object_info(2),
    parse_command(3..), pg_close(0), pg_connect(2..), pg_conv_string(1), pg_pending(0..=1),
    pg_query(1..=2), process_string(1), program_time(0..=1), query_actions(1..=2), query_command(0),
    query_notify_fail(0..=1), query_verb(0..=1), read_bytes(1..=3), read_file(1..=4),
    remove_action(1..=2), remove_call_out(1), remove_input_to(1..=3), remove_interactive(1),
    rename(2), replace_program(0..=1), rm(1), rmdir(1), rusage(0), say(1..=2), send_erq(2..=3),
    send_udp(3), set_driver_hook(2), set_extra_wizinfo(2), set_next_reset(1), set_this_player(1),
    shadow(1), shutdown(0..=1), sl_close(0), sl_exec(1..), sl_insert_id(0), sl_open(1),
    snoop(1..=2), swap(1..=2), tell_object(2), tell_room(2..=3), this_interactive(0),
    this_player(0), tls_available(0), tls_check_certificate(1..=2), tls_deinit_connection(0..=1),
    tls_error(1), tls_init_connection(0..), tls_query_connection_info(0..=1),
    tls_query_connection_state(0..=1), tls_refresh_certs(0), trace(1), traceprefix(1), transfer(2),
    unshadow(0), users(0), wizlist_info(0), write_bytes(3), write_file(2..=4), xml_generate(1),
    xml_parse(1),
};
