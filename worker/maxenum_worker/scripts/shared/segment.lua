-- Segments: runs of a job's solutions that lie in the results store, one object each.
--
-- The index is a sorted set of "name first bytes text_bytes crc", by the position after the run.
-- Segments and the batches in the window together cover all from `held_from` to `emitted`.

local SEGMENT_BYTES = 8 * 1024 * 1024  -- Of text. It packs to about a fifth.

local function keeps(job) return job.cap_bytes and store_field('id') end

local function held_bytes(job) return window_used(job) + job.kept_bytes end

-- A young job's segments are smaller, so that its readers do not wait for them.
local function segment_bytes(job)
  return math.max(1, math.floor(math.min(SEGMENT_BYTES, job.cap_bytes / 16,
    4 * math.max(held_bytes(job), batch_bytes(job)))))
end

local function decode_segment(member, stop)
  if not member then return nil end
  local name, first, bytes, text_bytes, crc = member:match('(%S+) (%d+) (%d+) (%d+) (%d+)')
  return {
    member = member, name = name, first = tonumber(first), stop = tonumber(stop),
    bytes = tonumber(bytes), text_bytes = tonumber(text_bytes), crc = crc,
  }
end

-- The first segment that ends after `position`.
local function segment_after(job, position)
  return decode_segment(unpack(call('ZRANGE', key(job, 'segments'), '(' .. digits(position), '+inf',
    'BYSCORE', 'LIMIT', 0, 1, 'WITHSCORES')))
end

-- The last segment that ends at or before `position`.
local function segment_before(job, position)
  return decode_segment(unpack(call('ZRANGE', key(job, 'segments'), digits(position), '-inf',
    'BYSCORE', 'REV', 'LIMIT', 0, 1, 'WITHSCORES')))
end

local function charge_kept(job, bytes)
  job.kept_bytes = job.kept_bytes + bytes
  charge(job.owner, 'kept_bytes', bytes)
end

local function add_segment(job, segment, first, stop)
  call('ZADD', key(job, 'segments'), digits(stop), table.concat({segment.name, digits(first),
    digits(segment.bytes), digits(segment.text_bytes), digits(segment.crc)}, ' '))
  charge_kept(job, segment.bytes)
end

local function remove_segment(job, segment)
  call('ZREM', key(job, 'segments'), segment.member)
  charge_kept(job, -segment.bytes)
  tidy_soon(job.id)
end

-- Whether enough has gathered in the window to move it to a segment. A few solutions take less
-- room in Redis than in a file.
local function should_move(job)
  if not keeps(job) then return false end
  local enough = job.full and 1 or not ACTIVE[job.state] and 4096
    or math.min(SEGMENT_BYTES / 2, job.window_bytes / 4, job.cap_bytes / 16)
  return window_used(job) >= enough
end
