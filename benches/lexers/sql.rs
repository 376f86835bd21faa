//! SQL in PostgreSQL's dialect, with about 500 caseless keywords.

use fsm_lex::Lexer;

#[derive(Lexer, Clone, Copy, Debug, Hash)]
#[lexer(skip r"[ \t\r\n\x0c]+")]
#[lexer(subpattern exponent = "[eE][+-]?[0-9]+")]
pub enum Token {
    #[regex(r"[\p{XID_Start}_][\p{XID_Continue}$]*")]
    Identifier,
    #[regex(r#""([^"]|"")+""#)]
    QuotedIdentifier,
    #[regex(r"\$[0-9]+")]
    Placeholder,
    #[regex("[0-9]+")]
    Integer,
    #[regex(r"([0-9]+\.[0-9]*|\.[0-9]+)(?&exponent)?|[0-9]+(?&exponent)")]
    Float,
    #[regex("[bBnNxX]?'([^']|'')*'")]
    String,
    #[regex(r"--[^\n]*", allow_greedy = true)]
    LineComment,
    #[regex(r"/\*([^*]|\*+[^*/])*\*+/")]
    BlockComment,

    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token(".")]
    Dot,
    #[token(":")]
    Colon,
    #[token("::")]
    ColonColon,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("%")]
    Percent,
    #[token("^")]
    Caret,
    #[token("=")]
    Eq,
    #[token("<>")]
    LtGt,
    #[token("!=")]
    BangEq,
    #[token("<")]
    Lt,
    #[token(">")]
    Gt,
    #[token("<=")]
    LtEq,
    #[token(">=")]
    GtEq,
    #[token("||")]
    PipePipe,
    #[token("&")]
    Amp,
    #[token("|")]
    Pipe,
    #[token("~")]
    Tilde,
    #[token("<<")]
    Shl,
    #[token(">>")]
    Shr,
    #[token("->")]
    Arrow,
    #[token("->>")]
    LongArrow,
    #[token("=>")]
    FatArrow,

    #[token("abort", ignore(case))]
    Abort,
    #[token("absent", ignore(case))]
    Absent,
    #[token("absolute", ignore(case))]
    Absolute,
    #[token("access", ignore(case))]
    Access,
    #[token("action", ignore(case))]
    Action,
    #[token("add", ignore(case))]
    Add,
    #[token("admin", ignore(case))]
    Admin,
    #[token("after", ignore(case))]
    After,
    #[token("aggregate", ignore(case))]
    Aggregate,
    #[token("all", ignore(case))]
    All,
    #[token("also", ignore(case))]
    Also,
    #[token("alter", ignore(case))]
    Alter,
    #[token("always", ignore(case))]
    Always,
    #[token("analyse", ignore(case))]
    Analyse,
    #[token("analyze", ignore(case))]
    Analyze,
    #[token("and", ignore(case))]
    And,
    #[token("any", ignore(case))]
    Any,
    #[token("array", ignore(case))]
    Array,
    #[token("as", ignore(case))]
    As,
    #[token("asc", ignore(case))]
    Asc,
    #[token("asensitive", ignore(case))]
    Asensitive,
    #[token("assertion", ignore(case))]
    Assertion,
    #[token("assignment", ignore(case))]
    Assignment,
    #[token("asymmetric", ignore(case))]
    Asymmetric,
    #[token("at", ignore(case))]
    At,
    #[token("atomic", ignore(case))]
    Atomic,
    #[token("attach", ignore(case))]
    Attach,
    #[token("attribute", ignore(case))]
    Attribute,
    #[token("authorization", ignore(case))]
    Authorization,
    #[token("avg", ignore(case))]
    Avg,
    #[token("backward", ignore(case))]
    Backward,
    #[token("before", ignore(case))]
    Before,
    #[token("begin", ignore(case))]
    Begin,
    #[token("between", ignore(case))]
    Between,
    #[token("bigint", ignore(case))]
    Bigint,
    #[token("binary", ignore(case))]
    Binary,
    #[token("bit", ignore(case))]
    Bit,
    #[token("blob", ignore(case))]
    Blob,
    #[token("boolean", ignore(case))]
    Boolean,
    #[token("both", ignore(case))]
    Both,
    #[token("breadth", ignore(case))]
    Breadth,
    #[token("by", ignore(case))]
    By,
    #[token("cache", ignore(case))]
    Cache,
    #[token("call", ignore(case))]
    Call,
    #[token("called", ignore(case))]
    Called,
    #[token("cascade", ignore(case))]
    Cascade,
    #[token("cascaded", ignore(case))]
    Cascaded,
    #[token("case", ignore(case))]
    Case,
    #[token("cast", ignore(case))]
    Cast,
    #[token("catalog", ignore(case))]
    Catalog,
    #[token("chain", ignore(case))]
    Chain,
    #[token("char", ignore(case))]
    Char,
    #[token("character", ignore(case))]
    Character,
    #[token("characteristics", ignore(case))]
    Characteristics,
    #[token("check", ignore(case))]
    Check,
    #[token("checkpoint", ignore(case))]
    Checkpoint,
    #[token("class", ignore(case))]
    Class,
    #[token("clob", ignore(case))]
    Clob,
    #[token("close", ignore(case))]
    Close,
    #[token("cluster", ignore(case))]
    Cluster,
    #[token("coalesce", ignore(case))]
    Coalesce,
    #[token("collate", ignore(case))]
    Collate,
    #[token("collation", ignore(case))]
    Collation,
    #[token("column", ignore(case))]
    Column,
    #[token("columns", ignore(case))]
    Columns,
    #[token("comment", ignore(case))]
    Comment,
    #[token("comments", ignore(case))]
    Comments,
    #[token("commit", ignore(case))]
    Commit,
    #[token("committed", ignore(case))]
    Committed,
    #[token("compression", ignore(case))]
    Compression,
    #[token("concurrently", ignore(case))]
    Concurrently,
    #[token("conditional", ignore(case))]
    Conditional,
    #[token("configuration", ignore(case))]
    Configuration,
    #[token("conflict", ignore(case))]
    Conflict,
    #[token("connection", ignore(case))]
    Connection,
    #[token("constraint", ignore(case))]
    Constraint,
    #[token("constraints", ignore(case))]
    Constraints,
    #[token("content", ignore(case))]
    Content,
    #[token("continue", ignore(case))]
    Continue,
    #[token("conversion", ignore(case))]
    Conversion,
    #[token("copy", ignore(case))]
    Copy,
    #[token("cost", ignore(case))]
    Cost,
    #[token("count", ignore(case))]
    Count,
    #[token("create", ignore(case))]
    Create,
    #[token("cross", ignore(case))]
    Cross,
    #[token("csv", ignore(case))]
    Csv,
    #[token("cube", ignore(case))]
    Cube,
    #[token("current", ignore(case))]
    Current,
    #[token("current_catalog", ignore(case))]
    CurrentCatalog,
    #[token("current_date", ignore(case))]
    CurrentDate,
    #[token("current_role", ignore(case))]
    CurrentRole,
    #[token("current_schema", ignore(case))]
    CurrentSchema,
    #[token("current_time", ignore(case))]
    CurrentTime,
    #[token("current_timestamp", ignore(case))]
    CurrentTimestamp,
    #[token("current_user", ignore(case))]
    CurrentUser,
    #[token("cursor", ignore(case))]
    Cursor,
    #[token("cycle", ignore(case))]
    Cycle,
    #[token("data", ignore(case))]
    Data,
    #[token("database", ignore(case))]
    Database,
    #[token("date", ignore(case))]
    Date,
    #[token("day", ignore(case))]
    Day,
    #[token("deallocate", ignore(case))]
    Deallocate,
    #[token("dec", ignore(case))]
    Dec,
    #[token("decimal", ignore(case))]
    Decimal,
    #[token("declare", ignore(case))]
    Declare,
    #[token("default", ignore(case))]
    Default,
    #[token("defaults", ignore(case))]
    Defaults,
    #[token("deferrable", ignore(case))]
    Deferrable,
    #[token("deferred", ignore(case))]
    Deferred,
    #[token("definer", ignore(case))]
    Definer,
    #[token("delete", ignore(case))]
    Delete,
    #[token("delimiter", ignore(case))]
    Delimiter,
    #[token("delimiters", ignore(case))]
    Delimiters,
    #[token("depends", ignore(case))]
    Depends,
    #[token("depth", ignore(case))]
    Depth,
    #[token("desc", ignore(case))]
    Desc,
    #[token("detach", ignore(case))]
    Detach,
    #[token("dictionary", ignore(case))]
    Dictionary,
    #[token("disable", ignore(case))]
    Disable,
    #[token("discard", ignore(case))]
    Discard,
    #[token("distinct", ignore(case))]
    Distinct,
    #[token("do", ignore(case))]
    Do,
    #[token("document", ignore(case))]
    Document,
    #[token("domain", ignore(case))]
    Domain,
    #[token("double", ignore(case))]
    Double,
    #[token("drop", ignore(case))]
    Drop,
    #[token("each", ignore(case))]
    Each,
    #[token("else", ignore(case))]
    Else,
    #[token("empty", ignore(case))]
    Empty,
    #[token("enable", ignore(case))]
    Enable,
    #[token("encoding", ignore(case))]
    Encoding,
    #[token("encrypted", ignore(case))]
    Encrypted,
    #[token("end", ignore(case))]
    End,
    #[token("enum", ignore(case))]
    Enum,
    #[token("error", ignore(case))]
    ErrorKeyword,
    #[token("escape", ignore(case))]
    Escape,
    #[token("event", ignore(case))]
    Event,
    #[token("except", ignore(case))]
    Except,
    #[token("exclude", ignore(case))]
    Exclude,
    #[token("excluding", ignore(case))]
    Excluding,
    #[token("exclusive", ignore(case))]
    Exclusive,
    #[token("execute", ignore(case))]
    Execute,
    #[token("exists", ignore(case))]
    Exists,
    #[token("explain", ignore(case))]
    Explain,
    #[token("expression", ignore(case))]
    Expression,
    #[token("extension", ignore(case))]
    Extension,
    #[token("external", ignore(case))]
    External,
    #[token("extract", ignore(case))]
    Extract,
    #[token("false", ignore(case))]
    False,
    #[token("family", ignore(case))]
    Family,
    #[token("fetch", ignore(case))]
    Fetch,
    #[token("filter", ignore(case))]
    Filter,
    #[token("finalize", ignore(case))]
    Finalize,
    #[token("first", ignore(case))]
    First,
    #[token("float", ignore(case))]
    FloatType,
    #[token("following", ignore(case))]
    Following,
    #[token("for", ignore(case))]
    For,
    #[token("force", ignore(case))]
    Force,
    #[token("foreign", ignore(case))]
    Foreign,
    #[token("format", ignore(case))]
    Format,
    #[token("forward", ignore(case))]
    Forward,
    #[token("freeze", ignore(case))]
    Freeze,
    #[token("from", ignore(case))]
    From,
    #[token("full", ignore(case))]
    Full,
    #[token("function", ignore(case))]
    Function,
    #[token("functions", ignore(case))]
    Functions,
    #[token("generated", ignore(case))]
    Generated,
    #[token("global", ignore(case))]
    Global,
    #[token("grant", ignore(case))]
    Grant,
    #[token("granted", ignore(case))]
    Granted,
    #[token("greatest", ignore(case))]
    Greatest,
    #[token("group", ignore(case))]
    Group,
    #[token("grouping", ignore(case))]
    Grouping,
    #[token("groups", ignore(case))]
    Groups,
    #[token("handler", ignore(case))]
    Handler,
    #[token("having", ignore(case))]
    Having,
    #[token("header", ignore(case))]
    Header,
    #[token("hold", ignore(case))]
    Hold,
    #[token("hour", ignore(case))]
    Hour,
    #[token("identity", ignore(case))]
    Identity,
    #[token("if", ignore(case))]
    If,
    #[token("ilike", ignore(case))]
    Ilike,
    #[token("immediate", ignore(case))]
    Immediate,
    #[token("immutable", ignore(case))]
    Immutable,
    #[token("implicit", ignore(case))]
    Implicit,
    #[token("import", ignore(case))]
    Import,
    #[token("in", ignore(case))]
    In,
    #[token("include", ignore(case))]
    Include,
    #[token("including", ignore(case))]
    Including,
    #[token("increment", ignore(case))]
    Increment,
    #[token("indent", ignore(case))]
    Indent,
    #[token("index", ignore(case))]
    Index,
    #[token("indexes", ignore(case))]
    Indexes,
    #[token("inherit", ignore(case))]
    Inherit,
    #[token("inherits", ignore(case))]
    Inherits,
    #[token("initially", ignore(case))]
    Initially,
    #[token("inline", ignore(case))]
    Inline,
    #[token("inner", ignore(case))]
    Inner,
    #[token("inout", ignore(case))]
    Inout,
    #[token("input", ignore(case))]
    Input,
    #[token("insensitive", ignore(case))]
    Insensitive,
    #[token("insert", ignore(case))]
    Insert,
    #[token("instead", ignore(case))]
    Instead,
    #[token("int", ignore(case))]
    Int,
    #[token("integer", ignore(case))]
    IntegerType,
    #[token("intersect", ignore(case))]
    Intersect,
    #[token("interval", ignore(case))]
    Interval,
    #[token("into", ignore(case))]
    Into,
    #[token("invoker", ignore(case))]
    Invoker,
    #[token("is", ignore(case))]
    Is,
    #[token("isnull", ignore(case))]
    Isnull,
    #[token("isolation", ignore(case))]
    Isolation,
    #[token("join", ignore(case))]
    Join,
    #[token("json", ignore(case))]
    Json,
    #[token("json_array", ignore(case))]
    JsonArray,
    #[token("json_arrayagg", ignore(case))]
    JsonArrayagg,
    #[token("json_exists", ignore(case))]
    JsonExists,
    #[token("json_object", ignore(case))]
    JsonObject,
    #[token("json_objectagg", ignore(case))]
    JsonObjectagg,
    #[token("json_query", ignore(case))]
    JsonQuery,
    #[token("json_scalar", ignore(case))]
    JsonScalar,
    #[token("json_serialize", ignore(case))]
    JsonSerialize,
    #[token("json_table", ignore(case))]
    JsonTable,
    #[token("json_value", ignore(case))]
    JsonValue,
    #[token("keep", ignore(case))]
    Keep,
    #[token("key", ignore(case))]
    Key,
    #[token("keys", ignore(case))]
    Keys,
    #[token("label", ignore(case))]
    Label,
    #[token("language", ignore(case))]
    Language,
    #[token("large", ignore(case))]
    Large,
    #[token("last", ignore(case))]
    Last,
    #[token("lateral", ignore(case))]
    Lateral,
    #[token("leading", ignore(case))]
    Leading,
    #[token("leakproof", ignore(case))]
    Leakproof,
    #[token("least", ignore(case))]
    Least,
    #[token("left", ignore(case))]
    Left,
    #[token("level", ignore(case))]
    Level,
    #[token("like", ignore(case))]
    Like,
    #[token("limit", ignore(case))]
    Limit,
    #[token("listen", ignore(case))]
    Listen,
    #[token("load", ignore(case))]
    Load,
    #[token("local", ignore(case))]
    Local,
    #[token("localtime", ignore(case))]
    Localtime,
    #[token("localtimestamp", ignore(case))]
    Localtimestamp,
    #[token("location", ignore(case))]
    Location,
    #[token("lock", ignore(case))]
    Lock,
    #[token("locked", ignore(case))]
    Locked,
    #[token("logged", ignore(case))]
    Logged,
    #[token("mapping", ignore(case))]
    Mapping,
    #[token("match", ignore(case))]
    Match,
    #[token("matched", ignore(case))]
    Matched,
    #[token("materialized", ignore(case))]
    Materialized,
    #[token("max", ignore(case))]
    Max,
    #[token("maxvalue", ignore(case))]
    Maxvalue,
    #[token("merge", ignore(case))]
    Merge,
    #[token("method", ignore(case))]
    Method,
    #[token("min", ignore(case))]
    Min,
    #[token("minute", ignore(case))]
    Minute,
    #[token("minvalue", ignore(case))]
    Minvalue,
    #[token("mode", ignore(case))]
    Mode,
    #[token("month", ignore(case))]
    Month,
    #[token("move", ignore(case))]
    Move,
    #[token("name", ignore(case))]
    Name,
    #[token("names", ignore(case))]
    Names,
    #[token("national", ignore(case))]
    National,
    #[token("natural", ignore(case))]
    Natural,
    #[token("nchar", ignore(case))]
    Nchar,
    #[token("nested", ignore(case))]
    Nested,
    #[token("new", ignore(case))]
    New,
    #[token("next", ignore(case))]
    Next,
    #[token("nfc", ignore(case))]
    Nfc,
    #[token("nfd", ignore(case))]
    Nfd,
    #[token("nfkc", ignore(case))]
    Nfkc,
    #[token("nfkd", ignore(case))]
    Nfkd,
    #[token("no", ignore(case))]
    No,
    #[token("none", ignore(case))]
    None,
    #[token("normalize", ignore(case))]
    Normalize,
    #[token("normalized", ignore(case))]
    Normalized,
    #[token("not", ignore(case))]
    Not,
    #[token("nothing", ignore(case))]
    Nothing,
    #[token("notify", ignore(case))]
    Notify,
    #[token("notnull", ignore(case))]
    Notnull,
    #[token("nowait", ignore(case))]
    Nowait,
    #[token("null", ignore(case))]
    Null,
    #[token("nullif", ignore(case))]
    Nullif,
    #[token("nulls", ignore(case))]
    Nulls,
    #[token("numeric", ignore(case))]
    Numeric,
    #[token("object", ignore(case))]
    Object,
    #[token("of", ignore(case))]
    Of,
    #[token("off", ignore(case))]
    Off,
    #[token("offset", ignore(case))]
    Offset,
    #[token("oids", ignore(case))]
    Oids,
    #[token("old", ignore(case))]
    Old,
    #[token("omit", ignore(case))]
    Omit,
    #[token("on", ignore(case))]
    On,
    #[token("only", ignore(case))]
    Only,
    #[token("operator", ignore(case))]
    Operator,
    #[token("option", ignore(case))]
    Option,
    #[token("options", ignore(case))]
    Options,
    #[token("or", ignore(case))]
    Or,
    #[token("order", ignore(case))]
    Order,
    #[token("ordinality", ignore(case))]
    Ordinality,
    #[token("others", ignore(case))]
    Others,
    #[token("out", ignore(case))]
    Out,
    #[token("outer", ignore(case))]
    Outer,
    #[token("over", ignore(case))]
    Over,
    #[token("overlaps", ignore(case))]
    Overlaps,
    #[token("overlay", ignore(case))]
    Overlay,
    #[token("overriding", ignore(case))]
    Overriding,
    #[token("owned", ignore(case))]
    Owned,
    #[token("owner", ignore(case))]
    Owner,
    #[token("parallel", ignore(case))]
    Parallel,
    #[token("parameter", ignore(case))]
    Parameter,
    #[token("parser", ignore(case))]
    Parser,
    #[token("partial", ignore(case))]
    Partial,
    #[token("partition", ignore(case))]
    Partition,
    #[token("passing", ignore(case))]
    Passing,
    #[token("password", ignore(case))]
    Password,
    #[token("path", ignore(case))]
    Path,
    #[token("placing", ignore(case))]
    Placing,
    #[token("plan", ignore(case))]
    Plan,
    #[token("plans", ignore(case))]
    Plans,
    #[token("policy", ignore(case))]
    Policy,
    #[token("position", ignore(case))]
    Position,
    #[token("preceding", ignore(case))]
    Preceding,
    #[token("precision", ignore(case))]
    Precision,
    #[token("prepare", ignore(case))]
    Prepare,
    #[token("prepared", ignore(case))]
    Prepared,
    #[token("preserve", ignore(case))]
    Preserve,
    #[token("primary", ignore(case))]
    Primary,
    #[token("prior", ignore(case))]
    Prior,
    #[token("privileges", ignore(case))]
    Privileges,
    #[token("procedural", ignore(case))]
    Procedural,
    #[token("procedure", ignore(case))]
    Procedure,
    #[token("procedures", ignore(case))]
    Procedures,
    #[token("program", ignore(case))]
    Program,
    #[token("publication", ignore(case))]
    Publication,
    #[token("quote", ignore(case))]
    Quote,
    #[token("quotes", ignore(case))]
    Quotes,
    #[token("range", ignore(case))]
    Range,
    #[token("read", ignore(case))]
    Read,
    #[token("real", ignore(case))]
    Real,
    #[token("reassign", ignore(case))]
    Reassign,
    #[token("recheck", ignore(case))]
    Recheck,
    #[token("recursive", ignore(case))]
    Recursive,
    #[token("ref", ignore(case))]
    Ref,
    #[token("references", ignore(case))]
    References,
    #[token("referencing", ignore(case))]
    Referencing,
    #[token("refresh", ignore(case))]
    Refresh,
    #[token("reindex", ignore(case))]
    Reindex,
    #[token("relative", ignore(case))]
    Relative,
    #[token("release", ignore(case))]
    Release,
    #[token("rename", ignore(case))]
    Rename,
    #[token("repeatable", ignore(case))]
    Repeatable,
    #[token("replace", ignore(case))]
    Replace,
    #[token("replica", ignore(case))]
    Replica,
    #[token("reset", ignore(case))]
    Reset,
    #[token("restart", ignore(case))]
    Restart,
    #[token("restrict", ignore(case))]
    Restrict,
    #[token("return", ignore(case))]
    Return,
    #[token("returning", ignore(case))]
    Returning,
    #[token("returns", ignore(case))]
    Returns,
    #[token("revoke", ignore(case))]
    Revoke,
    #[token("right", ignore(case))]
    Right,
    #[token("role", ignore(case))]
    Role,
    #[token("rollback", ignore(case))]
    Rollback,
    #[token("rollup", ignore(case))]
    Rollup,
    #[token("routine", ignore(case))]
    Routine,
    #[token("routines", ignore(case))]
    Routines,
    #[token("row", ignore(case))]
    Row,
    #[token("rows", ignore(case))]
    Rows,
    #[token("rule", ignore(case))]
    Rule,
    #[token("savepoint", ignore(case))]
    Savepoint,
    #[token("scalar", ignore(case))]
    Scalar,
    #[token("schema", ignore(case))]
    Schema,
    #[token("schemas", ignore(case))]
    Schemas,
    #[token("scroll", ignore(case))]
    Scroll,
    #[token("search", ignore(case))]
    Search,
    #[token("second", ignore(case))]
    Second,
    #[token("security", ignore(case))]
    Security,
    #[token("select", ignore(case))]
    Select,
    #[token("sequence", ignore(case))]
    Sequence,
    #[token("sequences", ignore(case))]
    Sequences,
    #[token("serializable", ignore(case))]
    Serializable,
    #[token("server", ignore(case))]
    Server,
    #[token("session", ignore(case))]
    Session,
    #[token("session_user", ignore(case))]
    SessionUser,
    #[token("set", ignore(case))]
    Set,
    #[token("setof", ignore(case))]
    Setof,
    #[token("sets", ignore(case))]
    Sets,
    #[token("share", ignore(case))]
    Share,
    #[token("show", ignore(case))]
    Show,
    #[token("similar", ignore(case))]
    Similar,
    #[token("simple", ignore(case))]
    Simple,
    #[token("skip", ignore(case))]
    Skip,
    #[token("smallint", ignore(case))]
    Smallint,
    #[token("snapshot", ignore(case))]
    Snapshot,
    #[token("some", ignore(case))]
    Some,
    #[token("source", ignore(case))]
    SourceKeyword,
    #[token("sql", ignore(case))]
    Sql,
    #[token("stable", ignore(case))]
    Stable,
    #[token("standalone", ignore(case))]
    Standalone,
    #[token("start", ignore(case))]
    Start,
    #[token("statement", ignore(case))]
    Statement,
    #[token("statistics", ignore(case))]
    Statistics,
    #[token("stdin", ignore(case))]
    Stdin,
    #[token("stdout", ignore(case))]
    Stdout,
    #[token("storage", ignore(case))]
    Storage,
    #[token("stored", ignore(case))]
    Stored,
    #[token("strict", ignore(case))]
    Strict,
    #[token("string", ignore(case))]
    StringType,
    #[token("strip", ignore(case))]
    Strip,
    #[token("subscription", ignore(case))]
    Subscription,
    #[token("substring", ignore(case))]
    Substring,
    #[token("sum", ignore(case))]
    Sum,
    #[token("support", ignore(case))]
    Support,
    #[token("symmetric", ignore(case))]
    Symmetric,
    #[token("sysid", ignore(case))]
    Sysid,
    #[token("system", ignore(case))]
    System,
    #[token("system_user", ignore(case))]
    SystemUser,
    #[token("table", ignore(case))]
    Table,
    #[token("tables", ignore(case))]
    Tables,
    #[token("tablesample", ignore(case))]
    Tablesample,
    #[token("tablespace", ignore(case))]
    Tablespace,
    #[token("target", ignore(case))]
    Target,
    #[token("temp", ignore(case))]
    Temp,
    #[token("template", ignore(case))]
    Template,
    #[token("temporary", ignore(case))]
    Temporary,
    #[token("text", ignore(case))]
    Text,
    #[token("then", ignore(case))]
    Then,
    #[token("ties", ignore(case))]
    Ties,
    #[token("time", ignore(case))]
    Time,
    #[token("timestamp", ignore(case))]
    Timestamp,
    #[token("to", ignore(case))]
    To,
    #[token("trailing", ignore(case))]
    Trailing,
    #[token("transaction", ignore(case))]
    Transaction,
    #[token("transform", ignore(case))]
    Transform,
    #[token("treat", ignore(case))]
    Treat,
    #[token("trigger", ignore(case))]
    Trigger,
    #[token("trim", ignore(case))]
    Trim,
    #[token("true", ignore(case))]
    True,
    #[token("truncate", ignore(case))]
    Truncate,
    #[token("trusted", ignore(case))]
    Trusted,
    #[token("type", ignore(case))]
    Type,
    #[token("types", ignore(case))]
    Types,
    #[token("uescape", ignore(case))]
    Uescape,
    #[token("unbounded", ignore(case))]
    Unbounded,
    #[token("uncommitted", ignore(case))]
    Uncommitted,
    #[token("unconditional", ignore(case))]
    Unconditional,
    #[token("unencrypted", ignore(case))]
    Unencrypted,
    #[token("union", ignore(case))]
    Union,
    #[token("unique", ignore(case))]
    Unique,
    #[token("unknown", ignore(case))]
    Unknown,
    #[token("unlisten", ignore(case))]
    Unlisten,
    #[token("unlogged", ignore(case))]
    Unlogged,
    #[token("until", ignore(case))]
    Until,
    #[token("update", ignore(case))]
    Update,
    #[token("user", ignore(case))]
    User,
    #[token("using", ignore(case))]
    Using,
    #[token("vacuum", ignore(case))]
    Vacuum,
    #[token("valid", ignore(case))]
    Valid,
    #[token("validate", ignore(case))]
    Validate,
    #[token("validator", ignore(case))]
    Validator,
    #[token("value", ignore(case))]
    Value,
    #[token("values", ignore(case))]
    Values,
    #[token("varchar", ignore(case))]
    Varchar,
    #[token("variadic", ignore(case))]
    Variadic,
    #[token("varying", ignore(case))]
    Varying,
    #[token("verbose", ignore(case))]
    Verbose,
    #[token("version", ignore(case))]
    Version,
    #[token("view", ignore(case))]
    View,
    #[token("views", ignore(case))]
    Views,
    #[token("volatile", ignore(case))]
    Volatile,
    #[token("when", ignore(case))]
    When,
    #[token("where", ignore(case))]
    Where,
    #[token("whitespace", ignore(case))]
    Whitespace,
    #[token("window", ignore(case))]
    Window,
    #[token("with", ignore(case))]
    With,
    #[token("within", ignore(case))]
    Within,
    #[token("without", ignore(case))]
    Without,
    #[token("work", ignore(case))]
    Work,
    #[token("wrapper", ignore(case))]
    Wrapper,
    #[token("write", ignore(case))]
    Write,
    #[token("xml", ignore(case))]
    Xml,
    #[token("xmlattributes", ignore(case))]
    Xmlattributes,
    #[token("xmlconcat", ignore(case))]
    Xmlconcat,
    #[token("xmlelement", ignore(case))]
    Xmlelement,
    #[token("xmlexists", ignore(case))]
    Xmlexists,
    #[token("xmlforest", ignore(case))]
    Xmlforest,
    #[token("xmlnamespaces", ignore(case))]
    Xmlnamespaces,
    #[token("xmlparse", ignore(case))]
    Xmlparse,
    #[token("xmlpi", ignore(case))]
    Xmlpi,
    #[token("xmlroot", ignore(case))]
    Xmlroot,
    #[token("xmlserialize", ignore(case))]
    Xmlserialize,
    #[token("xmltable", ignore(case))]
    Xmltable,
    #[token("year", ignore(case))]
    Year,
    #[token("yes", ignore(case))]
    Yes,
    #[token("zone", ignore(case))]
    Zone,
}
