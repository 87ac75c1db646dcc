//! The `sl_` efuns: one SQLite database for each object.

use std::path::Path;
use std::rc::Rc;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use lpc_runtime::{Array, Error, Limits, Result, Value, driver};
use rusqlite::fallible_iterator::FallibleIterator;
use rusqlite::hooks::{AuthAction, AuthContext, Authorization};
use rusqlite::types::{Value as SqlValue, ValueRef};
use rusqlite::{Batch, Connection, OpenFlags, Statement};

use super::master;
use super::mud::Mud;
use super::objects::record;
use crate::arguments::Arguments;
use crate::files::Access;

/// After so many of SQLite's instructions, a statement pays one unit of cost for ten of them.
const PROGRESS_STEP: i32 = 1000;
const ROW_COST: i64 = 10;

pub struct Database {
    connection: Connection,
    pragma: Arc<Mutex<Pragma>>,
}

/// The master cannot be asked while SQLite reads a statement. So a pragma is refused and noted,
/// and is read again once it has been allowed.
#[derive(Default)]
enum Pragma {
    #[default]
    None,
    Refused(String, Option<String>),
    Allowed,
}

pub fn call(mud: &Mud, args: Arguments) -> Result<Value> {
    let owner = record(&args.caller()?);
    let database = owner.database.borrow().clone();
    match (args.efun, database) {
        ("sl_open", None) => {
            owner.database.replace(Some(Rc::new(Database::open(mud, args)?)));
            Ok(true.into())
        }
        ("sl_open", Some(_)) => Err(Error::new("The current object already has a database open.")),
        (_, None) => Err(Error::new("The current object doesn't have a database open.")),
        ("sl_exec", Some(database)) => database.execute(mud, args),
        ("sl_insert_id", Some(database)) => Ok(database.connection.last_insert_rowid().into()),
        _ => {
            owner.database.take();
            Ok(Value::ZERO)
        }
    }
}

impl Database {
    fn open(mud: &Mud, args: Arguments) -> Result<Self> {
        let name = args.string(0)?;
        let path = mud.files().path(name, Access::Write, args.efun)?;
        let path = path.ok_or_else(|| Error::new(format!("Illegal use of sl_open('{name}')")))?;
        let failure =
            |error: &dyn std::fmt::Display| Error::new(format!("sl_open: {name}: {error}"));
        // SQLite opens files by itself. It gets a path without links, and is told to follow none.
        let (folder, file) = path.rsplit_once('/').unwrap_or((".", &path));
        let folder = mud.root.folder.canonicalize(folder);
        let path = mud.root_path.join(folder.map_err(|error| failure(&error))?).join(file);
        Self::connect(&path).map_err(|error| failure(&error))
    }

    fn connect(path: &Path) -> rusqlite::Result<Self> {
        let flags = OpenFlags::SQLITE_OPEN_READ_WRITE
            | OpenFlags::SQLITE_OPEN_CREATE
            | OpenFlags::SQLITE_OPEN_NOFOLLOW;
        let connection = Connection::open_with_flags(path, flags)?;
        // Whoever holds the lock is most likely an object of this thread.
        connection.busy_timeout(Duration::ZERO)?;
        connection.pragma_update(None, "temp_store", "memory")?;
        let pragma = Arc::new(Mutex::default());
        let noted = Arc::clone(&pragma);
        connection.authorizer(Some(move |context: AuthContext| authorize(context.action, &noted)));
        let is_over_budget = || driver::spend(i64::from(PROGRESS_STEP / 10)).is_err();
        connection.progress_handler(PROGRESS_STEP, Some(is_over_budget));
        Ok(Self { connection, pragma })
    }

    fn execute(&self, mud: &Mud, args: Arguments) -> Result<Value> {
        let sql = args.string(0)?;
        self.swap_pragma(Pragma::None);
        // As in the driver, all after the first statement is ignored.
        let prepare = || Batch::new(&self.connection, sql).next();
        let mut statement = prepare();
        if let Pragma::Refused(name, value) = self.swap_pragma(Pragma::None)
            && master::permit(mud, "sqlite_pragma", &[name.into(), value.into()])?
        {
            self.swap_pragma(Pragma::Allowed);
            statement = prepare();
        }
        let Some(mut statement) = statement.map_err(failure)? else { return Ok(Value::ZERO) };
        for index in 1..args.values.len().min(statement.parameter_count() + 1) {
            statement.raw_bind_parameter(index, parameter(args, index)?).map_err(failure)?;
        }
        rows(&mut statement)
    }

    fn swap_pragma(&self, new: Pragma) -> Pragma {
        std::mem::replace(&mut self.pragma.lock().unwrap_or_else(PoisonError::into_inner), new)
    }
}

/// Refuses all that names a file or a folder. `VACUUM` attaches a database without a name.
fn authorize(action: AuthAction, pragma: &Mutex<Pragma>) -> Authorization {
    let is_allowed = match action {
        AuthAction::Attach { filename } => filename.is_empty(),
        AuthAction::Function { function_name } => {
            !function_name.eq_ignore_ascii_case("load_extension")
        }
        // Temporary tables stay in memory.
        AuthAction::Pragma { pragma_name, .. }
            if pragma_name.eq_ignore_ascii_case("temp_store") =>
        {
            return Authorization::Ignore;
        }
        AuthAction::Pragma { pragma_name, .. } if pragma_name.to_lowercase().contains("_store") => {
            false
        }
        AuthAction::Pragma { pragma_name, pragma_value } => {
            let mut pragma = pragma.lock().unwrap_or_else(PoisonError::into_inner);
            let is_allowed = matches!(*pragma, Pragma::Allowed);
            if !is_allowed {
                *pragma = Pragma::Refused(pragma_name.into(), pragma_value.map(String::from));
            }
            is_allowed
        }
        // `ATTACH` of a computed name arrives as this.
        AuthAction::Unknown { .. } => false,
        _ => true,
    };
    if is_allowed { Authorization::Allow } else { Authorization::Deny }
}

fn parameter(args: Arguments, index: usize) -> Result<SqlValue> {
    Ok(match &args[index] {
        Value::Float(number) => SqlValue::Real(*number),
        Value::String(text) => SqlValue::Text(text.to_string()),
        Value::Bytes(bytes) => SqlValue::Blob(bytes.to_vec()),
        other => SqlValue::Integer(
            other.as_int().ok_or_else(|| args.bad_type(index, "number/float/string/bytes"))?,
        ),
    })
}

/// No rows give 0.
fn rows(statement: &mut Statement) -> Result<Value> {
    let (width, mut all) = (statement.column_count(), Vec::new());
    let mut rows = statement.raw_query();
    while let Some(row) = rows.next().map_err(failure)? {
        driver::spend(ROW_COST)?;
        if all.len() == Limits::current().array_size {
            return Err(Error::new("sl_exec: too many rows"));
        }
        let cells = (0..width).map(|column| row.get_ref(column).map(cell));
        all.push(Value::from(cells.collect::<rusqlite::Result<Array>>().map_err(failure)?));
    }
    Ok((!all.is_empty()).then_some(all).into())
}

fn cell(cell: ValueRef) -> Value {
    match cell {
        ValueRef::Null => Value::ZERO,
        ValueRef::Integer(number) => number.into(),
        ValueRef::Real(number) => number.into(),
        ValueRef::Text(text) => (*String::from_utf8_lossy(text)).into(),
        ValueRef::Blob(bytes) => bytes.into(),
    }
}

/// An interrupted statement has used up the budget, which is the error to give.
fn failure(error: rusqlite::Error) -> Error {
    driver::spend(1).err().unwrap_or_else(|| Error::new(format!("sl_exec: {error}")))
}
