//! The executable by which `lpc2rs init` questions a master. The command adds the module `mudlib`
//! and the constants `MASTER` and `STAND_IN`, and runs it in the mudlib's root.
//!
//! It is a driver that has no port, writes nothing, and loads an empty object for any program.
//! The standard input holds questions of three fields, and the output gets an answer for each: its
//! lines, or nothing. Every field and every answer ends in a NUL.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::{self, ExitCode};
use std::rc::Rc;
use std::time::Duration;
use std::{env, fs, thread};

use lpc_runtime::driver::{Creation, Driver, Reach, Report};
use lpc_runtime::{Array, Closure, DefaultHost, Host, Limits, Object, Result, Value, World};

const H_CREATE_OB: i64 = 5;
const H_INCLUDE_DIRS: i64 = 12;
const H_AUTO_INCLUDE: i64 = 19;
const H_REGEXP_PACKAGE: i64 = 23;
const H_FILE_ENCODING: i64 = 25;
const RE_TRADITIONAL: i64 = 0x0400_0000;

const STACK_BYTES: usize = 64 << 20;
const PATIENCE: Duration = Duration::from_secs(300);

fn main() -> ExitCode {
    thread::spawn(|| {
        thread::sleep(PATIENCE);
        eprintln!("it gave no answer within {} seconds", PATIENCE.as_secs());
        process::exit(1);
    });
    let work = || interview().map_err(|error| eprintln!("{error}"));
    match thread::Builder::new().stack_size(STACK_BYTES).spawn(work).map(|thread| thread.join()) {
        Ok(Ok(Ok(()))) => ExitCode::SUCCESS,
        _ => ExitCode::FAILURE,
    }
}

fn interview() -> std::result::Result<(), Box<dyn std::error::Error>> {
    let questions = io::read_to_string(io::stdin())?;
    let mut limits = Limits::default();
    limits.call_stack = STACK_BYTES / 2;
    limits.apply();
    let (world, driver) = (World::new(mudlib::PROGRAMS), Rc::new(Interviewer::default()));
    world.set_driver(driver.clone());
    let master = world.load_object(MASTER)?;
    // The hooks that are set before an error still tell something.
    if let Err(error) = master.apply("inaugurate_master", &[Value::ZERO], Reach::Own) {
        eprintln!("{error}");
    }

    let mut output = io::BufWriter::new(io::stdout());
    let fields = Vec::from_iter(questions.split_terminator('\0'));
    for &[topic, file, name] in fields.as_chunks().0 {
        let answer = master.enter(|| driver.answer(&master, topic, file, name));
        write!(output, "{}\0", lines(answer.unwrap_or(Value::ZERO)).replace('\0', ""))?;
    }
    Ok(output.flush()?)
}

fn lines(answer: Value) -> String {
    match answer {
        Value::String(text) => text.to_string(),
        Value::Array(items) => items.iter().map(|item| lines(item) + "\n").collect(),
        _ => String::new(),
    }
}

#[derive(Default)]
struct Interviewer {
    hooks: RefCell<BTreeMap<i64, Value>>,
    first_loaded: RefCell<Option<Value>>,
}

impl Interviewer {
    fn answer(&self, master: &Object, topic: &str, file: &str, name: &str) -> Result<Value> {
        let apply = |function, arguments: &[Value]| {
            Ok(master.apply(function, arguments, Reach::Own)?.unwrap_or(Value::ZERO))
        };
        let setting = |number| self.hooks.borrow().get(&number).cloned().unwrap_or(Value::ZERO);
        let hook = |number, arguments: &[Value]| match setting(number) {
            Value::Closure(closure) => closure.bind(master).unwrap_or(closure).call(arguments),
            value => Ok(value),
        };
        let (file, name) = (Value::from(file), Value::from(name));
        match topic {
            "SimulEfuns" => {
                // The stand-in may disappoint the master, which has named the file by then.
                self.first_loaded.take();
                let answer = apply("get_simul_efun", &[]).ok().filter(Value::is_true);
                Ok(answer.or(self.first_loaded.take()).unwrap_or(Value::ZERO))
            }
            "Constructor" => Ok(setting(H_CREATE_OB)),
            "Regexp" => Ok(match setting(H_REGEXP_PACKAGE) {
                Value::Int(RE_TRADITIONAL) => "traditional".into(),
                _ => Value::ZERO,
            }),
            "IncludeList" => Ok(setting(H_INCLUDE_DIRS)),
            "IncludeSearch" if setting(H_INCLUDE_DIRS).is_array() => Ok(Value::ZERO),
            "IncludeSearch" => hook(H_INCLUDE_DIRS, &[name, file]),
            "IncludeQuoted" => apply("include_file", &[name, file, Value::Int(0)]),
            "IncludeAngled" => apply("include_file", &[name, file, Value::Int(1)]),
            "Inherit" => apply("inherit_file", &[name, file]),
            "AutoInclude" => hook(H_AUTO_INCLUDE, &[file, Value::ZERO, Value::ZERO]),
            "Encoding" => hook(H_FILE_ENCODING, &[file]),
            _ => Ok(Value::ZERO),
        }
    }
}

/// The file or folder with this name, if it exists below the root.
fn find(name: &str) -> Option<PathBuf> {
    let root = env::current_dir().ok()?.canonicalize().ok()?;
    let real = root.join(name.trim_start_matches('/')).canonicalize().ok()?;
    (real.starts_with(root) && (real.is_file() || real.is_dir())).then_some(real)
}

fn read(name: &str) -> Option<String> {
    Some(String::from_utf8_lossy(&fs::read(find(name)?).ok()?).into_owned())
}

fn file_size(name: &str) -> i64 {
    match find(name).and_then(|file| file.metadata().ok()) {
        Some(metadata) if metadata.is_dir() => -2,
        Some(metadata) => metadata.len() as i64,
        None => -1,
    }
}

/// `get_dir` for all the names in a folder: `/d/` or `/d/*`.
fn names_in(pattern: &str) -> Option<Array> {
    let folder = find(pattern.trim_end_matches('*').strip_suffix('/')?)?;
    let names = fs::read_dir(folder).ok()?.flatten().map(|entry| entry.file_name());
    let mut names = Vec::from_iter(names.filter_map(|name| name.into_string().ok()));
    names.sort();
    Some(Vec::from_iter(names.iter().map(|name| Value::from(name.as_str()))).into())
}

impl Host for Interviewer {
    fn print(&self, _text: &str) {}

    fn save(&self, _name: &str, _text: &str) -> Result<()> {
        Ok(())
    }

    fn restore(&self, name: &str) -> Result<Option<String>> {
        Ok(read(&format!("{name}.o")))
    }

    fn efun(&self, efun: &str, arguments: &[Value]) -> Result<Value> {
        Ok(match (efun, arguments) {
            ("set_driver_hook", [Value::Int(number), value]) => {
                self.hooks.borrow_mut().insert(*number, value.clone());
                Value::ZERO
            }
            ("master", _) => World::current().find_object(MASTER).map_or(Value::ZERO, Value::from),
            ("file_size", [Value::String(name)]) => file_size(name).into(),
            ("read_file", [Value::String(name)]) => {
                read(name).map_or(Value::ZERO, |text| text.as_str().into())
            }
            ("get_dir", [Value::String(name)] | [Value::String(name), Value::Int(1)]) => {
                names_in(name).unwrap_or_default().into()
            }
            ("get_dir" | "users" | "call_out_info" | "wizlist_info", _) => Array::new().into(),
            ("find_call_out" | "remove_call_out", _) => Value::Int(-1),
            ("get_eval_cost", _) => Value::Int(i32::MAX.into()),
            _ => DefaultHost.efun(efun, arguments).unwrap_or(Value::ZERO),
        })
    }
}

impl Driver for Interviewer {
    fn load_missing(&self, name: &str) -> Result<Option<Object>> {
        self.first_loaded.borrow_mut().get_or_insert(name.into());
        World::current().clone_object(STAND_IN, &[]).map(Some)
    }

    fn admit(&self, _object: &Object) -> Result<()> {
        Ok(())
    }

    /// No hook is set when a master is loaded, so a driver calls no constructor.
    fn create(&self, _object: &Object, _creation: Creation, _arguments: &[Value]) -> Result<()> {
        Ok(())
    }

    fn move_object(&self, _item: &Object, _destination: &Object) -> Result<()> {
        Ok(())
    }

    fn leaving(&self, _item: &Object) {}

    fn destruct(&self, _object: &Object) -> Result<()> {
        Ok(())
    }

    fn missing_function(&self, _: &Object, _: &str, _: &[Value]) -> Result<Option<Value>> {
        Ok(None)
    }

    fn permit(&self, _operation: &str, _arguments: &[Value]) -> Result<bool> {
        Ok(true)
    }

    fn write(&self, _text: &str) -> Result<()> {
        Ok(())
    }

    fn limited(&self, function: &Closure, _limits: &[Value]) -> Result<Value> {
        function.call(&[])
    }

    fn catch(&self, _report: Report, body: &mut dyn FnMut() -> Result<()>) -> Result<()> {
        body()
    }
}
