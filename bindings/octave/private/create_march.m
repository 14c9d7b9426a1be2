function number = create_march(problem, own)
% The gateway's number for a new march of a built-in problem, or of initial data.
  if ischar(problem)
    if ~isempty(own.walls) || ~isempty(own.v) || ~isempty(own.potential)
      error('fnls:argument', 'walls, v and potential go with an array of initial data');
    end
    if ~isempty(own.points)
      own.points = whole(own.points, 'points', 1);
    end
    number = libfnls('builtin', problem, own.points);
    return
  end
  if ~isempty(own.points)
    error('fnls:argument', 'points goes with a built-in problem; an array has its size');
  end
  % Only the walls can tell that the last axes have one node.
  shape = shape_of(problem);
  if numel(own.walls) > 2 && size(own.walls, 1) >= ndims(problem)
    shape = [size(problem), ones(1, size(own.walls, 1) - ndims(problem))];
  end
  if ~isempty(own.potential)
    own.potential = flatten_real(own.potential, shape, 'the potential');
  end
  if ~isempty(own.v)
    own.v = flatten(own.v, shape, 'v');
  end
  number = libfnls('march', shape, walls_of(own.walls, numel(shape))', own.potential, ...
                   flatten(problem, shape, 'u'), own.v);
end
