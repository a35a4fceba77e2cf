-- When a job has no room for more solutions, and which of them may go to make some.
--
-- `job.full` says what it lacks: room in its 'window' or under its 'cap', room under its owner's
-- 'quota' in Redis or 'kept_quota' in the store, or a store with no trouble ('disk', 'away').

-- Drops the oldest batches and segments, while they are released or `spare(stop)` holds.
local function drop_oldest(job, spare)
  local needed_from = slowest_reader(job)
  while true do
    local segment, stop = segment_after(job, -1), oldest_batch_stop(job)
    if segment and stop and stop < segment.stop then segment = nil end
    stop = segment and segment.stop or stop
    if not stop or stop > needed_from or not (stop <= job.released or spare(stop)) then return end
    if segment then remove_segment(job, segment) else remove_batches(job, stop) end
    job.held_from = stop
  end
end

local function drop_released(job)
  if job.released > job.held_from then drop_oldest(job, function() return false end) end
end

local function over_quota(job) return usage(job.owner, 'bytes') >= job.quota_bytes end
local function over_kept_quota(job) return usage(job.owner, 'kept_bytes') >= job.kept_quota_bytes end

-- A full job waits for a quarter of its window, so that a slow reader does not cost a slice for
-- every batch.
local function window_goal(job)
  return job.full and job.window_bytes * 0.75 or job.window_bytes - batch_bytes(job)
end

-- Half a window stays behind the newest position sent, for clients that reconnect.
local function make_room_in_window(job)
  local goal_bytes = over_quota(job) and 0 or window_goal(job)
  if window_used(job) <= goal_bytes then return end
  local margin_from = offset_at(job, job.streamed) - job.window_bytes / 2
  drop_oldest(job, function()
    return window_used(job) > goal_bytes and job.dropped_bytes < margin_from
  end)
end

-- As much text stays behind the newest position sent, if half the cap holds it.
local function margin_position(job)
  local position, bytes, text_bytes = job.streamed, 0, 0
  while text_bytes < job.window_bytes / 2 do
    local segment = segment_before(job, position)
    if not segment then return job.held_from end
    bytes, text_bytes = bytes + segment.bytes, text_bytes + segment.text_bytes
    if bytes > job.cap_bytes / 2 then return segment.stop end
    position = segment.first
  end
  return position
end

local function lack_in_store(job)
  local slack = job.full == 'cap' and math.min(job.cap_bytes, job.window_bytes) / 4 or 0
  local goal_bytes = job.cap_bytes - math.max(slack, segment_bytes(job))
  local function lack()
    return held_bytes(job) > goal_bytes and 'cap' or over_kept_quota(job) and 'kept_quota' or nil
  end
  if lack() then
    local margin_from = margin_position(job)
    drop_oldest(job, function(stop) return stop <= margin_from and lack() end)
  end
  local lacking = lack() or store_field('trouble')
  -- A job's first batch needs no store, so small jobs finish whatever its state.
  if lacking == 'cap' or held_bytes(job) >= batch_bytes(job) then return lacking end
end

-- Sets or clears `job.full`.
local function make_room(job)
  if job.count_only then return end
  drop_released(job)
  local lacking
  if keeps(job) then lacking = lack_in_store(job) else make_room_in_window(job) end
  job.full = lacking or window_used(job) > window_goal(job) and 'window'
    or over_quota(job) and 'quota' or nil
end

local function may_write_segments(job)
  return keeps(job) and not store_field('trouble') and not over_kept_quota(job)
end
