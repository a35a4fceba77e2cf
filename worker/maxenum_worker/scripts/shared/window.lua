-- The result window: appending batches, and dropping those that nobody needs.

local ENTRY_BYTES = 200  -- Charged for what Redis keeps around each batch.

local function held_bytes(job) return job.written_bytes - job.dropped_bytes end

local function batch_bytes(job)
  return math.max(1, math.min(256 * 1024, math.floor(job.window_bytes / 16)))
end

local function append_batch(job, first, lines)
  local following = job.workers == 1 and checkpoint(job) or ''
  local bytes = #lines + #following + ENTRY_BYTES
  job.written_bytes = job.written_bytes + bytes
  call('XADD', key(job, 'results'), digits(job.emitted) .. '-0',
    'first', digits(first), 'lines', lines, 'checkpoint', following)
  call('ZADD', key(job, 'offsets'), digits(job.emitted), digits(job.written_bytes))
  charge(job.owner, bytes)
  call('PUBLISH', CHANNEL, job.id)
end

-- The bytes written up to the last batch that ends at or before `position`.
local function offset_at(job, position)
  local found = call('ZRANGE', key(job, 'offsets'), digits(position), '-inf',
    'BYSCORE', 'REV', 'LIMIT', 0, 1)
  return tonumber(found[1] or job.dropped_bytes)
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

-- Drops the released batches, and streamed ones until no more than `goal_bytes` are held.
-- Half a window stays behind the newest position sent, for clients that reconnect.
local function drop_batches(job, goal_bytes)
  if held_bytes(job) <= goal_bytes and job.released <= job.held_from then return end
  local needed_from = slowest_reader(job)
  local margin_from = offset_at(job, job.streamed) - job.window_bytes / 2
  local dropped_before = job.dropped_bytes
  while true do
    local oldest = call('ZRANGE', key(job, 'offsets'), 0, 0, 'WITHSCORES')
    local position = tonumber(oldest[2])
    if not position or position > needed_from then break end
    local spare = held_bytes(job) > goal_bytes and job.dropped_bytes < margin_from
    if not spare and position > job.released then break end
    call('ZREM', key(job, 'offsets'), oldest[1])
    job.dropped_bytes, job.held_from = tonumber(oldest[1]), position
  end
  if job.dropped_bytes > dropped_before then
    call('XTRIM', key(job, 'results'), 'MINID', digits(job.held_from + 1) .. '-0')
    charge(job.owner, dropped_before - job.dropped_bytes)
  end
end

-- Sets or clears `job.full`. A full job waits for a quarter of its window, so that a slow reader
-- does not cost a slice for every batch.
local function make_room(job)
  if job.count_only then return end
  local goal_bytes = job.full and job.window_bytes * 0.75 or job.window_bytes - batch_bytes(job)
  local function over_quota() return usage(job.owner, 'bytes') >= job.quota_bytes end
  drop_batches(job, over_quota() and 0 or goal_bytes)
  job.full = held_bytes(job) > goal_bytes and 'window' or over_quota() and 'quota' or nil
end
