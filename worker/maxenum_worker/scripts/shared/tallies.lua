-- What is kept beside a job's tuples.
--
-- Redis adds up `emitted`, which gives positions, and `sizes`, which every job record shows. All
-- other tallies are texts that only the engine can merge: each commit adds one, and now and then a
-- slice folds them into one. Their sum is exact after every script.

local FOLD_FROM = 8
local NEXT_PASS = 'null'  -- Stands for a tuple. Its worker asks the engine what comes next.

-- Release 0.1.0 had one other tally, in two fields of the record.
local function released_tally(job)
  return job.pass and '{"largest":{"pass":' .. job.pass .. ',"size":' .. job.size .. '}}'
end

local function add_tally(job, text) call('HSET', key(job, 'tallies'), next_serial(), text) end

local function migrate_tallies(job)
  if job.pass then add_tally(job, released_tally(job)) end
  job.pass, job.size = nil, nil
end

local function has_tallies(job, names)
  for _, name in ipairs(names) do
    if call('HEXISTS', key(job, 'tallies'), name) == 0 then return false end
  end
  return true
end

-- One lease at a time is asked.
local function order_fold(job, lease)
  if call('HLEN', key(job, 'tallies')) < FOLD_FROM then return false end
  if job.folding and job.folding ~= lease.epoch then return false end
  job.folding = lease.epoch
  return true
end

-- The parts of the job's checkpoint. The texts of the tallies can be too large to pass through Lua.
local function search_state(job)
  local cursors, tuples = read_hash(key(job, 'cursors')), {}
  for _, range in ipairs(sorted_fields(cursors)) do
    if cursors[range] ~= NEXT_PASS then tuples[#tuples + 1] = cursors[range] end
  end
  return {
    head = text_of(job, 'head'), emitted = digits(job.emitted), sizes = read_hash(key(job, 'sizes')),
    cursors = tuples, released_tally = released_tally(job),
    tallies_key = key(job, 'tallies'), tallies = call('HKEYS', key(job, 'tallies')),
  }
end
