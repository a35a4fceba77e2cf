-- A job's record, read into a table and written back.
-- A position counts solutions from the start of the search.

local TEXT_FIELDS = {
  'owner', 'graph', 'other', 'state', 'reason', 'error', 'progress', 'advice',
  'limit', 'time_limit_s',
  'full',         -- set while the job may store no more: see room.lua
  'count_only',   -- set when solutions are not stored
  'silent',       -- set during a pass that lists nothing, which another may follow
  'folding',      -- the epoch of the lease that was asked to fold the tallies
  'repairs',      -- for a hidden job: the job whose lost segment it computes
  'run',          -- the Redis process that last wrote the job
}
local NUMBER_FIELDS = {
  'workers', 'window_bytes', 'quota_bytes', 'record_bytes', 'created_us', 'rested_us',
  'emitted',
  'first',        -- the position at which `skip` ends
  'stop_at',      -- the position at which `limit` ends
  'reserved',     -- the part of the limit that is promised to leases
  'search_us', 'stop_us', 'estimate_us',  -- search time: spent, allowed, due for an estimate
  'pass', 'size', -- only in a job of release 0.1.0: see tallies.lua
  'ranges',       -- how many ranges were ever made
  'written_bytes', 'dropped_bytes',  -- ever added to its stream in Redis, and ever taken out
  'kept_bytes',   -- in its segments
  'cap_bytes', 'kept_quota_bytes',   -- set for a job that keeps its results in the store
  'held_from',
  'released',     -- a client has let everything before this position go
  'shown',        -- everything before it was given to some page or stream
  'streamed',     -- everything before it was sent by a stream
  'farthest',     -- no reader was given anything after it
  'restart_at',   -- `emitted` when Redis restarted, which may have lost later solutions
}
-- The record also holds longer texts, read only where they are needed: `request`, `start` (the
-- first checkpoint), `head` (how every checkpoint begins), `probes` (the progress estimator's
-- findings), `idempotency` and `fingerprint`.

local FIELDS = {unpack(TEXT_FIELDS)}
for _, field in ipairs(NUMBER_FIELDS) do FIELDS[#FIELDS + 1] = field end

local ACTIVE = {queued = true, running = true, waiting = true}

local function key(job, part) return job_key(job.id, part) end
local function text_of(job, field) return call('HGET', key(job, 'record'), field) end

local function load_job(id, owner)
  local values = call('HMGET', job_key(id, 'record'), unpack(FIELDS))
  local job = {id = id, saved = {}}
  for i, field in ipairs(FIELDS) do
    if values[i] then
      job[field] = i > #TEXT_FIELDS and tonumber(values[i]) or values[i]
      job.saved[field] = job[field]
    end
  end
  job.kept_bytes = job.kept_bytes or 0
  if job.pass == 1 then job.silent = '1' end
  if job.state and (owner == nil or owner == job.owner) then return job end
end

local function as_text(value) return type(value) == 'number' and digits(value) or value end

local function account_for_state(job, before, after)
  if before then add_to(TOTALS, before, -1) end
  if after then add_to(TOTALS, after, 1) end
  add_to(usage_key(job.owner), 'jobs', (ACTIVE[after] and 1 or 0) - (ACTIVE[before] and 1 or 0))
  if not ACTIVE[after] then announce(job.id .. '/rest') end
  -- Retention counts from here.
  if after and (after == 'waiting' or not ACTIVE[after]) then
    call('ZADD', RESTING, digits(now_us), job.id)
  else
    call('ZREM', RESTING, job.id)
  end
end

local function save_job(job)
  if job.state ~= job.saved.state then account_for_state(job, job.saved.state, job.state) end
  local changes = {}
  for _, field in ipairs(FIELDS) do
    if job[field] == nil and job.saved[field] ~= nil then
      call('HDEL', key(job, 'record'), field)
    elseif job[field] ~= job.saved[field] then
      changes[#changes + 1] = field
      changes[#changes + 1] = as_text(job[field])
    end
    job.saved[field] = job[field]
  end
  if #changes > 0 then call('HSET', key(job, 'record'), unpack(changes)) end
end

local function describe_job(job)
  local description = {
    id = job.id,
    request = text_of(job, 'request'),
    sizes = read_hash(key(job, 'sizes')),
    leases = call('HLEN', key(job, 'leases')),
  }
  for _, field in ipairs(FIELDS) do description[field] = as_text(job[field]) end
  return description
end

local function add_range(job, cursor)
  job.ranges = job.ranges + 1
  call('HSET', key(job, 'cursors'), job.ranges, cursor)
  call('ZADD', key(job, 'free'), job.ranges, job.ranges)
end

local function redis_run()
  local info = redis.pcall('INFO', 'server')
  return type(info) == 'string' and info:match('run_id:(%x+)') or 'unknown'
end

-- Remembers how far the job had come when it first meets a new Redis process.
local function notice_restart(job)
  local run = redis_run()
  if job.run and job.run ~= run and (job.restart_at or 0) <= job.farthest then
    job.restart_at = job.emitted
  end
  job.run = run
end
