"""What the Redis user must be allowed. A script that is refused a call ends half done."""

import json

from redis import Redis
from redis.exceptions import NoPermissionError

from maxenum_worker.errors import Incompatible
from maxenum_worker.scripts import CHANNEL, LAYOUT

ACL_RULES = "~maxenum:* ~rq:* &maxenum:* +@all -@dangerous +info"

# Those of the scripts, of the store and of RQ, by the least number of arguments.
COMMANDS = {
    0: "EXEC INFO MULTI TIME",
    1: "DEL EXISTS GET HGETALL HKEYS HLEN HVALS LLEN PERSIST SCARD SMEMBERS SRANDMEMBER UNLINK "
    "XLEN ZCARD",
    2: "BLPOP EXPIRE HDEL HEXISTS HGET HMGET LINDEX LPUSH RENAME RPUSH SADD SET SISMEMBER "
    "SREM ZREM ZSCORE",
    3: "HINCRBY HSET LREM XRANGE XREVRANGE XTRIM ZADD ZCOUNT ZRANGE ZREMRANGEBYSCORE",
    4: "XADD",
}
_KEYS = (f"maxenum:{LAYOUT}:totals", "maxenum:layout", "rq:queues")

_ASK = """#!lua flags=no-cluster,no-writes
local refused = {}
for i, call in ipairs(cjson.decode(ARGV[1])) do
  if not redis.acl_check_cmd(unpack(call)) then refused[#refused + 1] = i - 1 end
end
return refused
"""


def require_rights(redis: Redis) -> None:
    if refused := _refused(redis):
        raise Incompatible(
            f"The Redis user may not use {', '.join(refused)}. "
            f"Grant what maxenum needs: ACL SETUSER NAME {ACL_RULES}"
        )


def _refused(redis: Redis) -> list[str]:
    needs = {
        name: [name, *[_KEYS[0]] * count]
        for count, names in COMMANDS.items()
        for name in names.split()
    }
    needs |= {"EVALSHA": ["EVALSHA", "sha", "0"]}
    needs |= {f"the key {key}": ["SET", key, "0", "GET"] for key in _KEYS}
    needs |= {
        f"PUBLISH on the channel {CHANNEL}": ["PUBLISH", CHANNEL, "0"],
        f"SUBSCRIBE on the channel {CHANNEL}": ["SUBSCRIBE", CHANNEL],
    }
    try:
        places = redis.eval(_ASK, 0, json.dumps(list(needs.values())))
    except NoPermissionError:
        return ["EVAL"]
    refused = [list(needs)[place] for place in places]
    # Without the right to our keys, every command that names one is refused too.
    return [f"the key {_KEYS[0]}"] if f"the key {_KEYS[0]}" in refused else refused
