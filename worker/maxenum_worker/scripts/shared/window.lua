-- The window: the batches of a job that are in Redis, and the streams that read the job.

local ENTRY_BYTES = 200  -- Charged for what Redis keeps around each batch.

local function window_used(job) return job.written_bytes - job.dropped_bytes end

local function batch_bytes(job)
  return math.max(1, math.min(256 * 1024, math.floor(job.window_bytes / 16)))
end

-- `following` is the checkpoint after the batch, or empty.
local function append_batch(job, stop, lines, following)
  call('XADD', key(job, 'results'), digits(stop) .. '-0',
    'first', digits(job.emitted), 'lines', lines, 'checkpoint', following)
  local bytes = #lines + #following + ENTRY_BYTES
  job.written_bytes = job.written_bytes + bytes
  call('ZADD', key(job, 'offsets'), digits(stop), digits(job.written_bytes))
  charge(job.owner, 'bytes', bytes)
end

local function oldest_batch_stop(job)
  return tonumber(call('ZRANGE', key(job, 'offsets'), 0, 0, 'WITHSCORES')[2])
end

-- The bytes written up to the last batch that ends at or before `position`.
local function offset_at(job, position)
  local found = call('ZRANGE', key(job, 'offsets'), digits(position), '-inf',
    'BYSCORE', 'REV', 'LIMIT', 0, 1)
  return tonumber(found[1] or job.dropped_bytes)
end

local function remove_batches(job, stop)
  local freed = offset_at(job, stop) - job.dropped_bytes
  call('ZREMRANGEBYSCORE', key(job, 'offsets'), '-inf', digits(stop))
  call('XTRIM', key(job, 'results'), 'MINID', digits(stop + 1) .. '-0')
  job.dropped_bytes = job.dropped_bytes + freed
  charge(job.owner, 'bytes', -freed)
end

local function place_reader(job_id, reader, position, lease_s)
  call('HSET', job_key(job_id, 'readers'), reader, digits(position) .. ' ' .. from_now(lease_s))
end

local function slowest_reader(job)
  local slowest = math.huge
  for reader, place in pairs(read_hash(key(job, 'readers'))) do
    local position, deadline = place:match('(%d+) (%d+)')
    if tonumber(deadline) < now_us then
      call('HDEL', key(job, 'readers'), reader)
    else
      slowest = math.min(slowest, tonumber(position))
    end
  end
  return slowest
end
