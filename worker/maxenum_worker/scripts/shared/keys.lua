-- The layout of the data in Redis, and what every script starts from.
-- ARGV[1] is a JSON object of arguments; bulky values follow it unparsed.

local LAYOUT = '1'
-- The same keys, with segments and tallies among them. Release 0.1.0 refuses this mark.
local LAYOUT_MARK = '1.1'
local LAYOUT_KEY = 'maxenum:layout'
local PREFIX = 'maxenum:' .. LAYOUT .. ':'

local TOTALS = PREFIX .. 'totals'       -- hash: the figures for /metrics
local SERIAL = PREFIX .. 'serial'       -- the last number given to an epoch, task or listing
local WORKERS = PREFIX .. 'workers'     -- sorted set: "host/worker", by the time it counts as dead
local CRAMPED = PREFIX .. 'cramped'     -- sorted set, as WORKERS: those refused for lack of memory
local LEASED = PREFIX .. 'leased'       -- sorted set: "job/range", by the time its lease ends
local TAKEN = PREFIX .. 'taken'         -- sorted set: "job/task" out of its queue but unclaimed
local STARVED = PREFIX .. 'starved'     -- set: jobs that wait for a quota or the results store
local RESTING = PREFIX .. 'resting'     -- sorted set: job, by the time it began to rest or wait
local STORE = PREFIX .. 'store'         -- hash: the results store; see store.lua
local UNTIDY = PREFIX .. 'untidy'       -- sorted set: folder of the store, by the time it is due
local WRITING = PREFIX .. 'writing'     -- sorted set: "folder/name" that an API writes, by deadline
local LARGE_GRAPHS = PREFIX .. 'large-graphs'  -- sorted set: the names of graphs in the store
-- PREFIX .. 'staged:' and a random name is a hash that holds a large graph's data while it arrives.
local CHANNEL = PREFIX .. 'news'        -- publishes "job" for solutions, "job/rest" for the end

local JOB_PARTS = {
  'record',   -- hash: see job.lua
  'sizes',    -- hash: solution size -> count
  'tallies',  -- hash: serial -> the JSON of some of its other tallies; see tallies.lua
  'cursors',  -- hash: range -> the JSON of its tuple
  'free',     -- sorted set: the ranges without a lease, in order
  'leases',   -- hash: range -> its lease
  'deaths',   -- hash: range -> slices that died on it since it last moved
  'tickets',  -- hash: RQ task -> the queue that holds it
  'results',  -- stream: a batch an entry, whose id is the position after it
  'offsets',  -- sorted set: bytes written up to a batch's end, by the position after it
  'segments', -- sorted set: see segment.lua
  'repairs',  -- set: the hidden jobs that compute its lost segments again
  'readers',  -- hash: open stream -> its position and deadline
}

local function job_key(id, part) return PREFIX .. 'job:' .. id .. ':' .. part end
local function graph_key(owner, id) return PREFIX .. 'graph:' .. id .. ':record:' .. owner end
local function graph_jobs_key(owner, id) return PREFIX .. 'graph:' .. id .. ':jobs:' .. owner end
local function listing_key(owner, kind) return PREFIX .. kind .. ':' .. owner end
local function usage_key(owner) return PREFIX .. 'usage:' .. owner end
local function idempotency_key(owner) return PREFIX .. 'idempotency:' .. owner end
local function queued_key(queue) return PREFIX .. 'queued:' .. queue end

local call = redis.call
local args = cjson.decode(ARGV[1])
local clock = call('TIME')
local now_us = clock[1] * 1e6 + clock[2]

-- Lua's own conversions keep only 14 digits.
local function digits(number) return string.format('%.0f', number) end

local function from_now(seconds) return digits(now_us + seconds * 1e6) end

-- Follows the clock, so that no number is given twice even if Redis loses its last writes.
local function next_serial()
  local serial = digits(math.max(now_us, (call('GET', SERIAL) or 0) + 1))
  call('SET', SERIAL, serial)
  return serial
end

local function add_to(key, field, change)
  if change ~= 0 and call('HINCRBY', key, field, digits(change)) == 0 then
    call('HDEL', key, field)
  end
end

local function usage(owner, field) return tonumber(call('HGET', usage_key(owner), field) or 0) end

-- `room` is 'bytes' in Redis, or 'kept_bytes' in the results store.
local function charge(owner, room, bytes)
  add_to(usage_key(owner), room, bytes)
  add_to(TOTALS, room, bytes)
end

-- News only hurries a stream, so a user who may not publish breaks nothing.
local function announce(news) redis.pcall('PUBLISH', CHANNEL, news) end

local function read_hash(key)
  local flat, hash = call('HGETALL', key), {}
  for i = 1, #flat, 2 do hash[flat[i]] = flat[i + 1] end
  return hash
end

local function sorted_fields(hash)
  local fields = {}
  for field in pairs(hash) do fields[#fields + 1] = field end
  table.sort(fields, function(a, b) return tonumber(a) < tonumber(b) end)
  return fields
end

local function mark_layout() call('SET', LAYOUT_KEY, LAYOUT_MARK) end

local function answer(value) return cjson.encode(value or {}) end

-- An error does not undo earlier writes, so a script refuses before it writes.
local function refuse(reason, details)
  details = details or {}
  details.refused = reason
  return answer(details)
end
