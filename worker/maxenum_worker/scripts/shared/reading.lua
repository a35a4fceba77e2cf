-- Where a page or stream may read. These functions write nothing.

-- Whether a reader may have seen solutions of a parallel job that Redis then lost. A one-worker
-- job lists them again in the same order, so there the reader only has to wait.
local function order_lost(job, position, readers_run)
  if job.workers == 1 or not job.restart_at or position <= job.restart_at then return false end
  return position > job.farthest or (readers_run and readers_run ~= job.run)
end

local function refuse_position(job, position, readers_run)
  local resting = not ACTIVE[job.state]
  if order_lost(job, position, readers_run) then
    return refuse('order_lost', {position = digits(position), job = describe_job(job)})
  elseif position < job.held_from and not (resting and position >= job.emitted) then
    return refuse('gone',
      {position = digits(position), job = describe_job(job), start = text_of(job, 'start')})
  elseif resting and not readers_run and position > math.max(job.emitted, job.first) then
    return refuse('ahead', {position = digits(position), job = describe_job(job)})
  end
end

-- The end of the batches to read from `position`: at least one, then as many as fit the bounds,
-- up to the next segment.
local function end_of_batches(job, position, max_bytes, max_solutions)
  local segment = segment_after(job, position)
  local batches = call('ZRANGE', key(job, 'offsets'), '(' .. digits(position),
    segment and digits(segment.first) or '+inf', 'BYSCORE', 'LIMIT', 0, 256, 'WITHSCORES')
  local last_byte, stop = offset_at(job, position) + max_bytes, position
  for i = 1, #batches, 2 do
    if i > 1 and (tonumber(batches[i]) > last_byte or stop - position >= max_solutions) then
      break
    end
    stop = tonumber(batches[i + 1])
  end
  return stop
end

local function segment_at(job, position)
  local segment = segment_after(job, position)
  return segment and segment.first <= position and segment or nil
end

local function describe_segment(segment)
  return segment and {
    name = segment.name, first = digits(segment.first), ['end'] = digits(segment.stop),
    text_bytes = digits(segment.text_bytes), crc = segment.crc,
  }
end

-- Returns the job, the position and the end of the read, or only a refusal in fourth place.
local function locate()
  local job = load_job(args.job, args.owner)
  if not job then return nil, nil, nil, refuse('no_job') end
  notice_restart(job)
  local position = args.position or (args.reader and job.first or job.held_from)
  local refusal = refuse_position(job, position, args.run)
  if refusal then return nil, nil, nil, refusal end
  local segment = segment_at(job, position)
  return job, position, segment and segment.stop
    or end_of_batches(job, position, args.bytes, args.solutions or math.huge)
end

local function answer_read(job, position, stop)
  return answer({
    position = digits(position),
    stop = digits(stop),
    results_key = key(job, 'results'),
    segment = describe_segment(segment_at(job, position)),
    run = job.run,
    -- Otherwise the next commit brings news, and confirming these batches can wait until then.
    look_again = stop < job.emitted or job.full ~= nil or not ACTIVE[job.state],
    job = (args.describe or (stop == position and not ACTIVE[job.state])) and describe_job(job)
      or nil,
  })
end
